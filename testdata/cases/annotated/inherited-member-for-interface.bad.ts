import type { nat } from "rsc-verify";

interface Cursor {
  at: nat;
}

interface Reader {
  read(position: number): string;
}

class Point {
  at = -1;
}

class Letters {
  read(position: nat): string {
    return position < 1 ? ["a"][position] : "";
  }
}

class Caret extends Point implements Cursor {}
class Book extends Letters implements Reader {}

export const cursor: Cursor = new Caret(); // expect: refinement
export const reader: Reader = new Book(); // expect: refinement

export function witness(): boolean {
  return cursor.at < 0 && reader.read(-1) === undefined;
}
