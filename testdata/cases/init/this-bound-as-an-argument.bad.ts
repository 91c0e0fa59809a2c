function empty(log: Log): void {
  log.lines.pop();
}

class Log {
  lines: string[];
  constructor() {
    const clear = empty.bind(null, this);
    clear(); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
