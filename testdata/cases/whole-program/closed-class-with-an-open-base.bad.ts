// config: {public: []}
export class Writer {
  write(_: string[]): void {}
}
export const kinds = [Writer];
export class Plain extends Writer {
  head(rows: string[]): string {
    if (rows.length === 0) return "";
    this.write(rows);
    return rows[0].trim(); // expect: bounds
  }
}
export class Eager extends Plain {
  override write(rows: string[]): void { rows.pop(); }
}
export function witness(): boolean {
  new Eager().write([]);
  return new Eager().head(["a"]) !== "a";
}
