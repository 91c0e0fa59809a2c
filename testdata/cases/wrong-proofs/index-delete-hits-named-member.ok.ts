// preset: strict
interface Row { id: string; [column: string]: string }
export function drop(row: Row, column: string) {
  if (column !== "id") delete row[column];
}
export function witness() { const row: Row = { id: "a" }; drop(row, "id"); row.id.trim(); return false; }
