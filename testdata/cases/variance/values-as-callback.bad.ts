// preset: strict
type Row = { id: string; note?: string };

export function cells(rows: Row[]): (string)[] {
  return rows.flatMap(Object.values<string>); // expect: variance
}

export function witness(): boolean {
  return cells([{ id: "a", note: undefined }]).some((cell) => cell.length === 0);
}
