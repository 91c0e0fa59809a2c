// preset: strict
class Padder {
  pad(cells: (string | null)[]) {
    cells.push(null);
  }
}

export function witness(): void {
  const padder: { pad(cells: string[]): void } = new Padder(); // expect: variance
  const cells = ["a"];
  padder.pad(cells);
  cells.map((cell) => cell.trim());
}
