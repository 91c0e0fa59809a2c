class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const jobs = [() => this.lines.pop()];
    jobs[0]();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
