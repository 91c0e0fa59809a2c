type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  if (rows.length === 0) return;
  ((rows[0] && rows[0].name) ?? null).trim();
}

export function witness(): boolean {
  show([], true);
  return false;
}
