class Log {
  lines: string[];
  constructor() {
    let flush = () => {};
    for (let round = 0; round < 2; round++) {
      flush(); // expect: init
      flush = () => void this.lines.pop();
    }
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
