class Header {
  reset(): void {}
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    for (const part of [new Header(), this]) part.reset();
  }
  reset(): void {
    this.lines.pop();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
