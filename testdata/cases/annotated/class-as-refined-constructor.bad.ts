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

class Loose {
  at = -1;
}

export const first: new (column: nat) => Cursor = Caret; // expect: refinement
export const maker: Maker = Loose; // expect: refinement

export function witness(): boolean {
  return new first(0).at < 0 && new maker().at < 0;
}
