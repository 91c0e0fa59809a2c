export class Rows {
  private rows: number[] = [];
  private count = 0;
  add(row: number): void {
    this.rows.push(row);
    this.count++;
  }
  drain(other: Rows): void {
    other.rows = [];
    other.count = 0;
  }
  last(): string {
    return this.count > 0 ? this.rows[this.count - 1].toFixed() : "";
  }
}
export function witness(): boolean {
  const rows = new Rows();
  rows.add(1);
  new Rows().drain(rows);
  return rows.last() !== "";
}
