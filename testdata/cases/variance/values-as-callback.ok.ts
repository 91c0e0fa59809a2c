// preset: strict
type Row = { id: string; note?: string };

export function cells(rows: Row[]): (string | undefined)[] {
  return rows.flatMap(Object.values<string | undefined>);
}

export function witness(): boolean {
  return cells([{ id: "a", note: undefined }]).some((cell) => cell?.length === 0);
}
