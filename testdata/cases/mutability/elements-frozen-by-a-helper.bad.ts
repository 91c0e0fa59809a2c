// preset: strict
function lock(rows: { id: number }[]): void {
  for (const row of rows) Object.freeze(row);
}

export function witness(): void {
  const row = { id: 1 };
  lock([row]);
  row.id = 2; // expect: immutability
}
