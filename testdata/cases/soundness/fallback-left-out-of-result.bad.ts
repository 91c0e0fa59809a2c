// preset: strict
type Row = { name: string };

function first(rows: Row[]) {
  return rows[0] ?? null; // expect: bounds
}

export function witness(): boolean {
  return first([]).name === "?";
}
