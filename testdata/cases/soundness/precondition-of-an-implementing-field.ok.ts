// preset: strict
import type { nat } from "rsc-verify";

interface Test {
  passes(n: number): boolean;
}

class Negative implements Test {
  passes = (n: number) => n > 0;
}

export function witness(): boolean {
  const test: Test = new Negative();
  return test.passes(-1);
}
