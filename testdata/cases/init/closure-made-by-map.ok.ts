class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const jobs = [1, 2].map(() => () => this.lines.pop());
    jobs.forEach((job) => job());
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
