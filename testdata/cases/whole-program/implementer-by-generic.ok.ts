// config: {public: []}
interface Drain { flush(rows: string[]): void }
class Quiet implements Drain { flush(): void {} }
function pick<T extends Drain>(all: T[]): T[] { return all; }
const drains: Drain[] = [new Quiet(), ...pick([{ flush(rows: string[]) { void rows; } }])];
export function head(rows: string[]): string {
  if (rows.length === 0) return "";
  for (const drain of drains) drain.flush(rows);
  return rows[0].trim();
}
export function witness(): boolean {
  return head(["a"]) !== "a";
}
