import type { nat } from "rsc-verify";

interface Cursor {
  get at(): nat;
}

interface Caret {
  get at(): nat;
  set at(position: number);
}

export const cursor: Cursor = { at: -1 }; // expect: refinement

export function caret(): Caret {
  const plain: { at: nat } = { at: 0 };
  return plain; // expect: refinement
}

export function witness(): boolean {
  return cursor.at < 0;
}
