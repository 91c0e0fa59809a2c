// preset: strict
class Log {
  lines: number[];
  constructor(step: "add" | "skip") {
    
    this[step](); // expect: init
    this.lines = [];
  }
  add() { this.lines.push(1); }
  skip() {}
}
export function witness() { return new Log("add").lines.length > 0; }
