// preset: strict
import type { nat } from "rsc-verify";

interface Test {
  passes(n: number): boolean;
}

class Negative implements Test {
  passes = (n: nat) => n < 0;
}

export function witness(): boolean {
  const test: Test = new Negative(); // expect: refinement
  return test.passes(-1);
}
