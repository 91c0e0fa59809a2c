// preset: strict
class Padded {
  constructor(cells: (string | null)[]) {
    cells.includes(null);
  }
}

export function witness() {
  const Row: new (cells: string[]) => Padded = Padded;
  const cells = ["a"];
  new Row(cells);
  cells.forEach((cell) => cell.trim());
}
