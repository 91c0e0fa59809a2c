// config: {public: []}
export interface Gauge { read(rows: string[]): void }
export function head(rows: string[], gauge: Gauge): string {
  if (rows.length === 0) return "";
  gauge.read(rows);
  return rows[0].trim(); // expect: bounds
}
export const idle: Gauge = { read() {} };

export async function witness(): Promise<boolean> {
  const self = await import(/* @vite-ignore */ import.meta.url);
  return self.head(["a"], { read(rows: string[]) { rows.pop(); } }) !== "a";
}
