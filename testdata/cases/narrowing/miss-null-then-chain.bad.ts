type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  const row = rows[0] ?? null; // expect: bounds
  (row?.name).trim();
}

export function witness(): boolean {
  show([], true);
  return false;
}
