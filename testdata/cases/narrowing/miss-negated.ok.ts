type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  if (rows.length === 0) return;
  const empty = !rows[0];
  ((empty && "none") || 0).toFixed();
}

export function witness(): boolean {
  show([], true);
  return false;
}
