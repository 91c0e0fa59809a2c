/*@ nudge :: (from: int, to: int) => {int | Math.abs(v - from) <= 1 && min(from, to) <= v && v <= Math.max(from, to)} */
export function nudge(from: number, to: number): number {
  return to > from ? from + 1 : from - 1; // expect: refinement
}

export function witness(): boolean {
  return nudge(1, 1) !== 1;
}
