// preset: strict
function pad(values: number[]): number[] {
  if (values.length === 0) return [];
  return new Array(2).fill(values[values.length - 1]);
}

export function witness(): void {
  pad([]).map((n) => n.toFixed());
}
