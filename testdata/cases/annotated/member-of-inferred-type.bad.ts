import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

class Editor {
  cursor = new Cursor();
}

class Pool {
  take() {
    return new Cursor();
  }
}

function start() {
  return new Cursor();
}

interface Tab {
  cursor: ReturnType<typeof start>;
}

const saved = { cursor: { at: -1 } };
const source = { take: () => saved.cursor };

export const editor: Editor = saved; // expect: refinement
export const pool: Pool = source; // expect: refinement
export const tab: Tab = saved; // expect: refinement

export function witness(): boolean {
  return editor.cursor.at < 0 && pool.take().at < 0 && tab.cursor.at < 0;
}
