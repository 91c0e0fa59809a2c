// preset: strict
function size(values: string[]): number {
  return JSON.stringify(values[0]).length; // expect: variance
}

export function witness(): void {
  size([]);
}
