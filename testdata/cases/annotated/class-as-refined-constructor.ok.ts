import type { nat, pos } from "rsc-verify";

interface Cursor {
  at: nat;
}

interface Maker {
  new (): Cursor;
}

class Caret implements Cursor {
  at: nat;

  constructor(column: pos = 1) {
    this.at = column - 1;
  }
}

class Loose implements Cursor {
  at = 0;
}

export const first: new (column: pos) => Cursor = Caret;
export const maker: Maker = Loose;

export function witness(): boolean {
  return new first(1).at < 0 && new maker().at < 0;
}
