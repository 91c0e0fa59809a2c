export class Pairs {
  private cells: number[] = [];
  private count = 0;
  /*@ invariant isInt(this.count) && 2 * this.count <= this.cells.length */
  add(x: number, y: number): void { // expect: refinement
    this.cells.push(x);
    
    this.count++;
  }
  lastY(): string {
    return this.count > 0 ? this.cells[2 * this.count - 1].toFixed() : "";
  }
}
export function witness(): boolean {
  const pairs = new Pairs();
  pairs.add(1, 2);
  return pairs.lastY() !== "2";
}
