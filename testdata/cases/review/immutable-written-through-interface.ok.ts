// preset: strict
import type { Immutable } from "rsc-verify";

interface Stack {
  items: string[];
  /*@ @ReadOnly */
  peek(): void;
}

class Draining {
  items = ["a"];
  peek() {
    this.items.at(-1);
  }
}

function first(stack: Immutable<Stack>) {
  if (stack.items.length === 0) return;
  stack.peek();
  stack.items[0].trim();
}

export const witness = () => first(new Draining());
