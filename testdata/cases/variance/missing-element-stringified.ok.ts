// preset: strict
function size(values: string[]): number {
  if (values.length === 0) return 0;
  return JSON.stringify(values[0]).length;
}

export function witness(): void {
  size([]);
}

export function wrapped(values: string[]): number {
  return JSON.stringify({ first: values[0] }).length;
}
