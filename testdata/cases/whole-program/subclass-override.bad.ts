// config: {public: []}
export class Meter {
  private ticks = 0;
  tick(_rows: string[]): void { this.ticks++; }
}
class Draining extends Meter {
  override tick(rows: string[]): void { rows.pop(); }
}
export function head(rows: string[], meter: Meter): string {
  if (rows.length === 0) return "";
  meter.tick(rows);
  return rows[0].trim(); // expect: bounds
}
const meters = [new Meter(), new Draining()];
export function witness(): boolean {
  return meters.some((meter) => [head].some((f) => f(["a"], meter) !== "a"));
}
