type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  ((rows[0] && rows[0].name) ?? null).trim(); // expect: bounds
}

export function witness(): boolean {
  show([], true);
  return false;
}
