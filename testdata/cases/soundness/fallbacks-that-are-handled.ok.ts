// preset: strict
type Row = { name: string };

export function passed(rows: Row[], select: (row: Row | null) => void): string {
  select(rows[0] || null);
  const second: Row | null = rows[1] ?? null;
  select(second);
  return second?.name ?? "";
}

export function returned(rows: Row[]): Row | null {
  const row = rows[0] ?? null;
  return row;
}

export class Table {
  selected: Row | null = null;
  reset(rows: Row[]): string {
    this.selected = rows[0] ?? null;
    return this.selected ? this.selected.name : "";
  }
}

export function witness(): boolean {
  return passed([], () => {}) + new Table().reset([]) !== "" || returned([]) !== null;
}
