// config: {public: []}
interface Cursor { at: number }
interface Row { at: number; n: number }
type Each<V, O> = { [K in keyof O]: V };
const names = ["a"];
function set<O>(object: Each<number, O>, key: keyof O): void { object[key] = 5; }
function setPart<O extends { part: { n: number } }>(object: { [K in keyof O["part"]]: number }, key: keyof O["part"]): void { object[key] = 5; }
function name(cursor: Cursor): string {
  return names[cursor.at];
}
function title(row: Row): string {
  return names[row.at];
}
export function witness(): boolean {
  const cursor: Cursor = { at: 0 };
  const row: Row = { at: 0, n: 0 };
  set<{ n: number }>({ n: 1 }, "n");
  setPart<{ part: { n: number } }>({ n: 1 }, "n");
  return name(cursor) !== "a" && title(row) !== "a";
}
