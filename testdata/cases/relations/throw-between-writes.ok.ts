export class Rows {
  private rows: number[] = [];
  private count = 0;
  add(text: string): void {
    
    const row = Number(JSON.parse(text));
    this.count++;
    this.rows.push(row);
  }
  last(): string {
    return this.count > 0 ? this.rows[this.count - 1].toFixed() : "";
  }
}
export function witness(): boolean {
  const rows = new Rows();
  try { rows.add("{"); } catch { /* the row is skipped */ }
  return rows.last() !== "";
}
