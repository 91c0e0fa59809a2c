// config: {public: []}
export interface Gauge { read(rows: string[]): void }
export function head(rows: string[], gauge: Gauge): string {
  if (rows.length === 0) return "";
  gauge.read(rows);
  return rows[0].trim();
}
export const idle: Gauge = { read() {} };
head(["a"], idle);
export async function witness(): Promise<boolean> {
  return false;
}
