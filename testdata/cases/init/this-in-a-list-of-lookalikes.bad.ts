class Header {
  reset(): void {}
}

class Log {
  lines: string[];
  constructor() {
    for (const part of [new Header(), this]) part.reset(); // expect: init
    this.lines = [];
  }
  reset(): void {
    this.lines.pop();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
