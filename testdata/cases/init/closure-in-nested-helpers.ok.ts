function timed(work: () => unknown): void {
  work();
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    timed(() => timed(() => timed(() => this.lines.pop())));
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
