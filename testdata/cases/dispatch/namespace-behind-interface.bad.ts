namespace Cursor {
  export let at: number = 0;

  export function advance(times: number): void {
    at += times;
  }
}

export function current(cursor: { at: number }): string {
  if (cursor.at < 0 || cursor.at >= 1 || !Number.isInteger(cursor.at)) return "";
  Cursor.advance(9);
  return ["a"][cursor.at]; // expect: bounds
}

export function witness(): boolean {
  return current(Cursor) === undefined;
}
