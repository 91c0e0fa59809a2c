import type { Refined, int, nat } from "rsc-verify";

type Range = Refined<{ readonly low: int; readonly high: int }, "v.low <= v.high">;

export function width(): nat {
  const draft = { low: 1, high: 2 };
  const range: Range = { ...draft };
  draft.high = 0;
  return range.high - range.low;
}

export function witness(): boolean {
  return width() < 0;
}
