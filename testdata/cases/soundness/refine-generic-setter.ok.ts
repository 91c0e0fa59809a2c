import type { nat } from "rsc-verify";

interface Cursor {
  at: number;
}

function set<T, K extends keyof T>(object: T, key: K, value: T[K]): void {
  object[key] = value;
}

export function rewind(cursor: Cursor): void {
  set(cursor, "at", -1);
}

export function witness(): boolean {
  const cursor: Cursor = { at: 0 };
  rewind(cursor);
  return cursor.at !== -1;
}
