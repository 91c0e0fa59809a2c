type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  if (rows.length === 0) return;
  const row = rows[0] ?? null;
  (row?.name).trim();
}

export function witness(): boolean {
  show([], true);
  return false;
}
