// preset: strict
function mark(cell: { value: string } | { value: string; bold: true }): void {
  cell.value += "!";
}

export function witness(): boolean {
  const cell = { value: "1" };
  mark(cell);
  return typeof cell.value !== "string";
}
