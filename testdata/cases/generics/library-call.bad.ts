import type { nat } from "rsc-verify";

export function total(xs: readonly nat[]): number {
  return xs.reduce<nat>((sum, x) => sum - x, 0); // expect: refinement
}

export function witness(): boolean {
  return total([1]) < 0;
}
