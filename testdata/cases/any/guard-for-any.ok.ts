// preset: strict
export function witness(): void {
  const values: unknown[] = [[1]];
  values.filter<unknown[]>(Array.isArray).map((row) => row.map((cell) => String(cell).trim()));
}
