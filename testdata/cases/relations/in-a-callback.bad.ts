export class Rows {
  private rows: number[] = [];
  private count = 0;
  add(row: number): () => void {
    this.rows.push(row);
    this.count++;
    return () => {
      this.rows.pop();
      
    };
  }
  last(): string {
    return this.count > 0 ? this.rows[this.count - 1].toFixed() : ""; // expect: bounds
  }
}
export function witness(): boolean {
  const rows = new Rows();
  rows.add(1)();
  return rows.last() !== "";
}
