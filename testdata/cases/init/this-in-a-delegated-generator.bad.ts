function* own(log: Log): Generator<string> {
  yield log.lines.join();
}

function* all(log: Log): Generator<string> {
  yield* own(log);
}

class Log {
  lines: string[];
  constructor() {
    for (const line of all(this)) line.trim(); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
