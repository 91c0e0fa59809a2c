import type { nat } from "rsc-verify";

interface Cursor {
  get at(): nat;
}

interface Caret {
  get at(): nat;
  set at(position: nat);
}

export const cursor: Cursor = { at: 0 };

export function caret(): Caret {
  const plain: { at: nat } = { at: 0 };
  return plain;
}

export function witness(): boolean {
  return cursor.at < 0;
}
