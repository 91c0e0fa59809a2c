// preset: strict
interface Row { id: string; [column: string]: string }
export function drop(row: Row, column: string) {
  delete row[column]; // expect: variance
}
export function witness() { const row: Row = { id: "a" }; drop(row, "id"); row.id.trim(); return false; }
