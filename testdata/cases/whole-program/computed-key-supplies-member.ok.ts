// config: {public: []}
interface Cursor { at?: number }
const NAMES = ["a"];
const cursors: Cursor[] = [{ at: 0 }];
cursors.push({});
export function witness() {
  return cursors.some((cursor) => NAMES[cursor.at ?? 0].length === 0);
}
