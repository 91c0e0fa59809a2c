const units = ["B", "kB", "MB"];

export function width(): number {
  const from = function next(i: number): number {
    return i >= units.length ? 0 : units[i].length + next(i - 1); // expect: bounds
  };
  return from(0);
}

export function witness(): boolean {
  return width() < 0;
}
