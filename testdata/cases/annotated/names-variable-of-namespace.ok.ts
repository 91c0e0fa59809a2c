import type { natLT } from "rsc-verify";

export namespace Board {
  export const size: number = 5;
  export const marks: natLT<typeof size>[] = [];

  export function first(cells: readonly string[]): string | undefined {
    for (const mark of marks) if (cells.length >= size) return cells[mark];
    return "";
  }
}

export function witness(): boolean {
  if (Board.size > 4) Board.marks.push(4);
  return Board.first(["a"]) === undefined;
}
