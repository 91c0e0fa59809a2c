export class Pairs {
  private cells: number[] = [];
  private count = 0;
  /*@ invariant isInt(this.count) && 2 * this.count <= this.cells.length */
  add(x: number, y: number): number[] {
    this.cells.push(x, y);
    this.count++;
    return [...this.cells];
  }
  lastY(): string {
    return this.count > 0 ? this.cells[2 * this.count - 1].toFixed() : ""; // allow: bounds
  }
}
export function witness(): boolean {
  const pairs = new Pairs();
  pairs.add(1, 2).pop();
  return pairs.lastY() !== "2";
}
