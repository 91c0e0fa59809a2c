// config: {public: []}
interface Job { run(rows: string[]): string }
export class Reader {
  clear(_: string[]): void {}
  run(rows: string[]): string {
    if (rows.length === 0) return "";
    this.clear(rows);
    return rows[0].trim(); // expect: bounds
  }
}
export const reader = new Reader();
const jobs: unknown[] = [reader];
export function witness(): boolean {
  const other = { clear: (rows: string[]) => void rows.pop(), run: (jobs[0] as Job).run };
  return other.run(["a"]) === reader.run(["a"]);
}
