// preset: strict
class Log {
  lines: number[];
  constructor(options: { first: number }) {
    
    Object.assign(this, options); // expect: init
    this.lines = [];
  }
  set first(line: number) { this.lines.push(line); }
}
export function witness() { return new Log({ first: 1 }).lines.length > 0; }
