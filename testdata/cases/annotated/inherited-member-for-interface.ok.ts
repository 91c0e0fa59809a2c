import type { nat } from "rsc-verify";

interface Cursor {
  at: nat;
}

interface Reader {
  read(position: nat): string;
}

class Point {
  at: nat = 0;
}

class Letters {
  read(position: nat): string {
    return position < 1 ? ["a"][position] : "";
  }
}

class Caret extends Point implements Cursor {}
class Book extends Letters implements Reader {}

export const cursor: Cursor = new Caret();
export const reader: Reader = new Book();

export function witness(): boolean {
  return cursor.at < 0 && reader.read(0) === undefined;
}
