type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  if (rows.length === 0) return;
  let row: Row | undefined;
  ((row = rows[0]) ?? null).name;
}

export function witness(): boolean {
  show([], true);
  return false;
}
