// preset: strict
export function witness(): void {
  const rows: { id?: number }[] = [{ id: 1 }].map(Object.freeze); // expect: immutability
  for (const row of rows) row.id = 2;
}
