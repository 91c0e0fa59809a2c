class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    ["a"].reduce((log: Log, line) => (log.lines.push(line), log), this);
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
