// preset: strict
import type { nat } from "rsc-verify";
type Series = { kind: "counts"; values: nat[] } | { kind: "changes"; values: number[] };
function record(series: Series) {
  series.values.push(-1); // expect: refinement
}
export function witness() {
  const series: Series = { kind: "counts", values: [] };
  record(series);
  return series.values.some((value) => value < 0);
}
