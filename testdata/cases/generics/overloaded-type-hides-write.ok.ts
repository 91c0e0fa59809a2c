// preset: strict
interface Show {
  (cells: string[]): void;
  (cells: string[], width: number): void;
}

const show: Show = (cells: (string | null)[]) => void cells.includes(null);

export function witness() {
  const cells = ["a"];
  show(cells);
  cells.forEach((cell) => cell.trim());
}
