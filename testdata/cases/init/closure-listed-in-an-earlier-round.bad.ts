class Log {
  lines: string[];
  constructor() {
    const jobs: (() => void)[] = [];
    for (let round = 0; round < 2; round++) {
      for (const job of jobs) job(); // expect: init
      jobs.push(() => void this.lines.pop());
    }
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
