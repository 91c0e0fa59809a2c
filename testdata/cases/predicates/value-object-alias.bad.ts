import type { Refined, int, nat } from "rsc-verify";

type Range = Refined<{ readonly low: int; readonly high: int }, "v.low <= v.high">;

export function width(): nat {
  const draft = { low: 1, high: 2 };
  const range: Range = draft;
  draft.high = 0; // expect: immutability
  return range.high - range.low; // allow: refinement
}

export function witness(): boolean {
  return width() < 0;
}
