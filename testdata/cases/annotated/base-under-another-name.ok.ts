import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

const Base = Cursor;

export class Caret extends Base {
  override at = 0;
}

export function current(cursor: Cursor): string {
  return cursor.at < 1 ? ["a"][cursor.at] : "";
}

export function witness(): boolean {
  return current(new Caret()) === undefined;
}
