// preset: strict
import type { nat } from "rsc-verify";

export function flip(pair: [nat, number]): void {
  pair.reverse(); // expect: refinement
}

export function witness(): boolean {
  const pair: [nat, number] = [1, -1];
  flip(pair);
  return pair.some((n, at) => at === 0 && n < 0);
}
