class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    JSON.stringify({ toJSON: () => this.lines.join() });
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
