// preset: strict
interface Row { id: string; [column: string]: string | number }
function set(row: Row, column: string) {
  if (column !== "id") row[column] = 1;
}
export function witness() { const row: Row = { id: "a" }; set(row, "id"); row.id.trim(); return false; }
