// preset: strict
function fill(cells: (string | number)[]): void {
  if (cells.length > 1) cells[1] = "a";
}

export function witness(): void {
  const row: [string, ...number[]] = ["", 1];
  fill(row); // expect: variance
  const [, ...numbers] = row;
  numbers.map((n) => n.toFixed());
}
