// preset: strict
type Cell = { kind: "text"; value: string } | { kind: "blank"; value?: string };
function fill(cell: Cell, values: string[]) {
  if (cell.kind === "blank") cell.value = values[0];
}
export function witness() {
  const cell: Cell = { kind: "text", value: "a" };
  fill(cell, []);
  return cell.value.trim() === "";
}
