/*@ plus : (x: number | string) => pos */
export function plus(x: number | string): number {
  let sum = 1;
  if (typeof x === "number") sum += x;
  return sum; // expect: refinement
}

export function witness(): boolean {
  return plus(-1) < 1;
}
