function clear(...logs: Log[]): void {
  logs.forEach((log) => log.lines.pop());
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    clear(this);
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
