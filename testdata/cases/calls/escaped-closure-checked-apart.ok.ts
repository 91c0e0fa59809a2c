export function table(rows: string[]): { at(i: number): string; first: string } {
  const at = (i: number): string => rows[i] ?? "";
  return { at, first: rows.length > 0 ? at(0) : "" };
}

export function witness(): boolean {
  return table(["a"]).at(1).length < 0;
}
