import type { nat } from "rsc-verify";

interface Cursor {
  at: nat;
}

function visit<T extends { at: number }>(o: T): void {
  o.at = -1;
}

export function use(cursor: Cursor): void {
  visit(cursor); // expect: refinement
}

export function witness(): boolean {
  const cursor: Cursor = { at: 0 };
  use(cursor);
  return cursor.at < 0;
}
