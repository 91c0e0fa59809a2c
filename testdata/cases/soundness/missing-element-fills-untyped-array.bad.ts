// preset: strict
function pad(values: number[]): number[] {
  return new Array(2).fill(values[values.length - 1]); // expect: bounds
}

export function witness(): void {
  pad([]).map((n) => n.toFixed());
}
