type Row = { name: string };

export function show(rows: Row[], first: boolean): void {
  ((first ? rows[0] : { name: "" })?.name).trim(); // expect: bounds
}

export function witness(): boolean {
  show([], true);
  return false;
}
