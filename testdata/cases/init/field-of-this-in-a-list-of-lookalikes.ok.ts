class Header {
  lines: string[] = [];
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    for (const part of [new Header(), this]) part.lines.pop();
  }
  reset(): void {}
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
