class Header {
  lines: string[] = [];
}

class Log {
  lines: string[];
  constructor() {
    for (const part of [new Header(), this]) part.lines.pop(); // expect: init
    this.lines = [];
  }
  reset(): void {}
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
