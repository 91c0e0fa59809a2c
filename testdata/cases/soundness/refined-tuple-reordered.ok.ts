// preset: strict
import type { nat } from "rsc-verify";

export function flip(pair: [nat, nat]): void {
  pair.reverse();
}

export function witness(): boolean {
  const pair: [nat, nat] = [1, 2];
  flip(pair);
  return pair.some((n, at) => at === 0 && n < 0);
}
