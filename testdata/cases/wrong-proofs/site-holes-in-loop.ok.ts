export function width(cells: string[]): number {
  let total = 0;
  cells.length = Math.min(3, cells.length);
  for (const cell of cells) total += cell.length;
  return total;
}

export function witness(): boolean {
  return width(["a"]) !== 1;
}
