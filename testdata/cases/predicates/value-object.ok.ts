import type { Refined, int, nat } from "rsc-verify";

type Range = Refined<{ readonly low: int; readonly high: int }, "v.low <= v.high">;

export function range(a: int, b: int): Range {
  return { low: Math.min(a, b), high: b };
}

export class Slider {
  constructor(private range: Range) {}

  steps(log: () => void): nat {
    const { range } = this;
    log();
    return range.high - range.low;
  }
}

export function witness(): boolean {
  return new Slider(range(3, 1)).steps(() => {}) < 0;
}
