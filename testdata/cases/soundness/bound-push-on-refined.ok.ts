// preset: strict
import type { nat } from "rsc-verify";

export function adder(counts: nat[]): (n: number) => void {
  return (n) => void counts.push(n | 0 ? 1 : 0);
}

export function witness(): boolean {
  const counts: nat[] = [1];
  adder(counts)(-1);
  return counts.some((n) => n < 0);
}
