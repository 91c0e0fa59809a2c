class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const jobs: (() => void)[] = [];
    for (let round = 0; round < 2; round++) {
      for (const job of jobs) job();
      jobs.push(() => void this.lines.pop());
    }
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
