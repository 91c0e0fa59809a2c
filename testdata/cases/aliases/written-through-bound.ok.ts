import type { nat } from "rsc-verify";

interface Cursor {
  at: nat;
}

function visit<T extends { at: number }>(o: T): number {
  return o.at;
}

export function use(cursor: Cursor): void {
  visit(cursor);
}

export function witness(): boolean {
  const cursor: Cursor = { at: 0 };
  use(cursor);
  return cursor.at < 0;
}
