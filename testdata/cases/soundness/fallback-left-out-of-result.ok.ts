// preset: strict
type Row = { name: string };

function first(rows: Row[]): Row | null {
  return rows[0] ?? null;
}

export function witness(): boolean {
  return first([])?.name === "?";
}
