// preset: strict
class Padder {
  pad(cells: (string | null)[]) {
    cells.push("");
  }
}

export function witness(): void {
  const padder: { pad(cells: string[]): void } = new Padder();
  const cells = ["a"];
  padder.pad(cells);
  cells.map((cell) => cell.trim());
}
