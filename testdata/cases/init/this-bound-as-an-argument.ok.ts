function empty(log: Log): void {
  log.lines.pop();
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const clear = empty.bind(null, this);
    clear();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
