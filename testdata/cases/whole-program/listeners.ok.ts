// config: {public: []}
export class Bus {
  private readonly listeners: (() => void)[] = [];
  on(listener: () => void): void { this.listeners.push(listener); }
  emit(): void { for (const listener of this.listeners) listener(); }
}
const bus = new Bus();
export function head(rows: string[]): string {
  if (rows.length === 0) return "";
  bus.emit();
  return rows[0].trim();
}
export function witness(): boolean {
  const rows = ["a"];
  bus.on(() => void rows.length);
  return [head].some((f) => f(rows) !== "a");
}
