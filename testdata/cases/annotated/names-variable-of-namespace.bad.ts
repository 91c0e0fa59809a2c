import type { natLT } from "rsc-verify";

export namespace Board {
  export let size: number = 5;
  export const marks: natLT<typeof size>[] = []; // expect: annotation

  export function first(cells: readonly string[]): string | undefined {
    for (const mark of marks) if (cells.length >= size) return cells[mark]; // allow: bounds
    return "";
  }
}

export function witness(): boolean {
  if (Board.size > 4) Board.marks.push(4);
  Board.size = 1;
  return Board.first(["a"]) === undefined;
}
