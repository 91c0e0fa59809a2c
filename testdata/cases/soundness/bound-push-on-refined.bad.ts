// preset: strict
import type { nat } from "rsc-verify";

export function adder(counts: nat[]): (n: number) => void {
  return counts.push.bind(counts); // expect: refinement
}

export function witness(): boolean {
  const counts: nat[] = [1];
  adder(counts)(-1);
  return counts.some((n) => n < 0);
}
