import type { nat } from "rsc-verify";

/*@ insist : (b: {v: bool | v = true}) => void */
function insist(b: boolean): void {
  if (!b) throw new Error("broken");
}

export function half(n: nat): number {
  insist(n > 0); // expect: refinement
  return n / 2;
}

export function witness(): boolean {
  return half(0) !== 0;
}
