function* own(log: Log): Generator<string> {
  yield log.lines.join();
}

function* all(log: Log): Generator<string> {
  yield* own(log);
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    for (const line of all(this)) line.trim();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
