import type { nat } from "rsc-verify";

const KEY = "at";

interface Cursor {
  [KEY]: nat;
}

export const cursor: Cursor = { at: 0 };

export function witness(): boolean {
  return cursor.at < 0;
}
