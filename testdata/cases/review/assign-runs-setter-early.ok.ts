// preset: strict
class Log {
  lines: number[];
  constructor(options: { first: number }) {
    this.lines = [];
    Object.assign(this, options);
    this.lines = [];
  }
  set first(line: number) { this.lines.push(line); }
}
export function witness() { return new Log({ first: 1 }).lines.length > 0; }
