// preset: strict
class Log {
  lines: number[];
  constructor() {
    
    [1].forEach(this.add, this); // expect: init
    this.lines = [];
  }
  add() { this.lines.push(1); }
}
export function witness() { return new Log().lines.length > 0; }
