// preset: strict
interface Row { id: string; [column: string]: string | number }
function set(row: Row, column: string) {
  row[column] = 1; // expect: variance
}
export function witness() { const row: Row = { id: "a" }; set(row, "id"); row.id.trim(); return false; }
