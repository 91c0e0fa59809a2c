export function width(cells: string[]): number {
  let total = 0;
  cells.length = 3;
  for (const cell of cells) total += cell.length; // expect: bounds
  return total;
}

export function witness(): boolean {
  return width(["a"]) !== 1;
}
