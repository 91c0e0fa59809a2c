function timed(work: () => unknown): void {
  work();
}

class Log {
  lines: string[];
  constructor() {
    timed(() => timed(() => timed(() => this.lines.pop()))); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
