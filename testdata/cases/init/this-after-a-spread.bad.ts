function open(width: number, height: number, log: Log): void {
  log.lines.push(`${width}x${height}`);
}

class Log {
  lines: string[];
  constructor() {
    const size: [number, number] = [80, 24];
    open(...size, this); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
