type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  if (rows.length === 0) return;
  ((first ? rows[0] : { name: "" })?.name).trim();
}

export function witness(): boolean {
  show([], true);
  return false;
}
