// config: {public: []}
interface Cell { shade: number }
const SHADES = ["light", "mid", "dark"] as const;
const cells: Cell[] = [{ shade: 0 }, { shade: 2 }];
function darken(cell: Cell): void { cell.shade = Math.min(cell.shade + 1, 2); }
export function names(): string[] {
  return cells.map((cell) => SHADES[cell.shade].trim());
}
export function witness(): boolean {
  for (const cell of cells) darken(cell);
  return names().length !== 2;
}
