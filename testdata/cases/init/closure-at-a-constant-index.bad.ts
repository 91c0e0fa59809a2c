class Log {
  lines: string[];
  constructor() {
    const jobs = [() => this.lines.pop()];
    jobs[0](); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
