import type { FixedArray } from "rsc-verify";

export function settle(cells: FixedArray<number>): void {
  cells.pop(); // expect: immutability
}

export function witness(): boolean {
  const cells = [1];
  settle(cells);
  return cells.length === 0;
}
