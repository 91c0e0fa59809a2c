namespace Cursor {
  export const at: number = 0;

  export function advance(times: number): void {
    console.log(times);
  }
}

export function current(cursor: { at: number }): string {
  if (cursor.at < 0 || cursor.at >= 1 || !Number.isInteger(cursor.at)) return "";
  Cursor.advance(9);
  return ["a"][cursor.at];
}

export function witness(): boolean {
  return current(Cursor) === undefined;
}
