// preset: strict
export function witness(): void {
  const values: unknown[] = [[1]];
  values.filter<string[]>(Array.isArray).map((row) => row.map((cell) => cell.trim())); // expect: any
}
