// preset: strict
export function extend(row: string[], table: (string | null)[][][]): void {
  const copy = [...table];
  if (copy.length > 0) copy[0].push([...row]);
}

export function witness(): boolean {
  const row = ["a"];
  const rows: (string | null)[][] = [];
  extend(row, [rows]);
  rows[0]?.push(null);
  return row.some((text) => text === null);
}
