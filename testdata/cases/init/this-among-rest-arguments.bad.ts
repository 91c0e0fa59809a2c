function clear(...logs: Log[]): void {
  logs.forEach((log) => log.lines.pop());
}

class Log {
  lines: string[];
  constructor() {
    clear(this); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
