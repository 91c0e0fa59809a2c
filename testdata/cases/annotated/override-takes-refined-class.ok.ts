import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

export class View {
  show(cursor: Cursor): string {
    return String(cursor.at);
  }
}

export class Letters extends View {
  override show(cursor: Cursor): string {
    return cursor.at < 1 ? ["a"][cursor.at] : "";
  }
}

export function witness(): boolean {
  const view: View = new Letters();
  return view.show({ at: 0 }) === undefined;
}
