// preset: strict
import type { nat } from "rsc-verify";

export function witness(): Promise<boolean> {
  return new Promise((resolve) => {
    setTimeout((n: nat) => resolve(n < 0), 0, -1); // expect: refinement
  });
}
