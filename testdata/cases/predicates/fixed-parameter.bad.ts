import type { FixedArray } from "rsc-verify";

function swapEnds(cells: FixedArray<number>, log: () => void): number {
  if (cells.length === 0) return 0;
  log();
  cells[0] = cells[cells.length - 1];
  return cells[0];
}

export function run(): number {
  const cells = [1, 2];
  return swapEnds(cells, () => { cells.splice(0); }); // expect: immutability
}

export function witness(): boolean {
  return run() === undefined;
}
