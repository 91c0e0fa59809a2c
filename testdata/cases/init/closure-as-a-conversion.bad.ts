class Log {
  lines: string[];
  constructor() {
    JSON.stringify({ toJSON: () => this.lines.join() }); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
