// preset: strict
class Log {
  lines: number[];
  constructor() {
    this.lines = [];
    [1].forEach(this.add, this);
    this.lines = [];
  }
  add() { this.lines.push(1); }
}
export function witness() { return new Log().lines.length > 0; }
