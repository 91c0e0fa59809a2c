type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  const empty = !rows[0]; // expect: bounds
  ((empty && "none") || 0).toFixed();
}

export function witness(): boolean {
  show([], true);
  return false;
}
