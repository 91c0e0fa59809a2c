function open(width: number, height: number, log: Log): void {
  log.lines.push(`${width}x${height}`);
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const size: [number, number] = [80, 24];
    open(...size, this);
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
