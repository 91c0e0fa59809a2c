export class Rows {
  private rows: number[] = [];
  private count = 0;
  add(row: number, problem: Error): void {
    
    if (row < 0) throw problem;
    this.count++;
    this.rows.push(row);
  }
  last(): string {
    return this.count > 0 ? this.rows[this.count - 1].toFixed() : "";
  }
}
export function witness(): boolean {
  const rows = new Rows();
  try { rows.add(-1, new Error()); } catch { /* the row is skipped */ }
  return rows.last() !== "";
}
