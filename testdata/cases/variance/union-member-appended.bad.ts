// preset: strict
function mark(cell: { value: string } | { value: number }): void {
  cell.value += "!"; // expect: variance
}

export function witness(): boolean {
  const cell = { value: 1 };
  mark(cell);
  return typeof cell.value !== "number";
}
