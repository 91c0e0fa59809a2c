import type { nat } from "rsc-verify";

const KEY = "at";

interface Cursor {
  [KEY]: nat;
}

export const cursor: Cursor = { at: -1 }; // expect: refinement

export function witness(): boolean {
  return cursor.at < 0;
}
