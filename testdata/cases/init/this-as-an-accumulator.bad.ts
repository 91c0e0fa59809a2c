class Log {
  lines: string[];
  constructor() {
    ["a"].reduce((log: Log, line) => (log.lines.push(line), log), this); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
