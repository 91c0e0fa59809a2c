export class Table {
  private readonly keys: string[] = [];
  private readonly values: number[] = [];
  set(key: string, value: number): void {
    this.keys.push(key);
    this.values.push(value);
  }
  get(key: string): string {
    const at = this.keys.indexOf(key);
    return at < 0 ? "" : this.values[at].toFixed();
  }
}
export function witness(): boolean {
  const table = new Table();
  table.set("a", 0);
  return table.get("a") !== "0";
}
