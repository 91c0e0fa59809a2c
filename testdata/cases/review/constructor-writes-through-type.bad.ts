// preset: strict
class Padded {
  constructor(cells: (string | null)[]) {
    cells.push(null);
  }
}

export function witness() {
  const Row: new (cells: string[]) => Padded = Padded; // expect: variance
  const cells = ["a"];
  new Row(cells);
  cells.forEach((cell) => cell.trim());
}
