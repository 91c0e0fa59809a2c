// preset: strict
import type { nat } from "rsc-verify";

function isNegative(this: { count: nat }): boolean {
  return this.count < 0;
}

export function witness(): boolean {
  const holder: { count: number } = { count: -1 };
  return [1].some(isNegative, holder); // expect: refinement
}
