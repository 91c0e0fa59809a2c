type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  let row: Row | undefined;
  ((row = rows[0]) ?? null).name; // expect: bounds
}

export function witness(): boolean {
  show([], true);
  return false;
}
