class Log {
  lines: string[];
  constructor() {
    const jobs = [1, 2].map(() => () => this.lines.pop());
    jobs.forEach((job) => job()); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
