// preset: strict
import type { nat } from "rsc-verify";

function run(given?: (n: number) => boolean): boolean {
  const test = given ?? ((n: nat) => n < 0); // expect: refinement
  return test(-1);
}

export function witness(): boolean {
  return run();
}
