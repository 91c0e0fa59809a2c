import type { nat } from "rsc-verify";

class Cursor {
  at: nat = 0;
}

export class View {
  show(cursor: { at: number }): string {
    return String(cursor.at);
  }
}

export class Letters extends View {
  override show(cursor: Cursor): string { // expect: refinement
    return cursor.at < 1 ? ["a"][cursor.at] : "";
  }
}

export function witness(): boolean {
  const view: View = new Letters();
  return view.show({ at: -1 }) === undefined;
}
