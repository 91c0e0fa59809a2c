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

const saved = { cursor: new Cursor() };
const source = { take: () => saved.cursor };

export const editor: Editor = saved;
export const pool: Pool = source;
export const tab: Tab = saved;

export function witness(): boolean {
  return editor.cursor.at < 0 && pool.take().at < 0 && tab.cursor.at < 0;
}
