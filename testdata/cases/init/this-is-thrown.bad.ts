class Log {
  lines: string[];
  constructor() {
    try {
      throw this; // expect: init
    } catch (thrown) {
      if (thrown instanceof Log) thrown.lines.pop();
    }
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
