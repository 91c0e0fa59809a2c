/*@ type padded<c, r> = ArrayN<number, (c+2)*(r+2)>
    type okColumn     = natLE<this.columns>
    type okRow        = natLE<this.rows> */

export class Board {
  /*@ immutable columns : pos
      immutable rows    : pos
      heat              : padded<this.columns, this.rows> */
  columns: number;
  rows: number;
  heat: number[];

  /*@ constructor(c: pos, r: pos, heat: padded<c, r>) */
  constructor(c: number, r: number, heat: number[]) {
    this.rows = r;
    this.columns = c;
    this.heat = heat;
  }

  /*@ warm(x: okColumn, y: okRow, by: number) */
  warm(x: number, y: number, by: number) {
    this.heat[x + 1 + (y + 1) * (this.columns + 2)] = by;
  }

  /*@ at(x: okColumn, y: okRow): number */
  at(x: number, y: number): number {
    return this.heat[x + 1 + (y + 1) * (this.columns + 2)];
  }

  /*@ replace(heat: padded<this.columns, this.rows>) */
  replace(heat: number[]) {
    this.heat = heat;
  }
}

export function spare(): Board {
  return new Board(2, 4, new Array(24).fill(0));
}

export function corner(): number {
  const board = new Board(2, 4, new Array(24).fill(0));
  board.warm(2, 4, 1);
  return board.at(2, 4);
}

export function cleared(): Board {
  const board = new Board(2, 4, new Array(24).fill(0));
  board.replace(new Array(24).fill(0));
  return board;
}

export function witness(): boolean {
  return corner() === undefined;
}
