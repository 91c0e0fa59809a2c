// preset: strict
function clear(rows: { forEach(visit: (row: { name: string | null }) => void): void }): void {
  rows.forEach((row) => (row.name = null));
}

export function witness(): void {
  const rows = [{ name: "a" }];
  clear(rows); // expect: variance
  rows.map((row) => row.name.trim());
}
