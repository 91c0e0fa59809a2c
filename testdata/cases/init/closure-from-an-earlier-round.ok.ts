class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    let flush = () => {};
    for (let round = 0; round < 2; round++) {
      flush();
      flush = () => void this.lines.pop();
    }
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
