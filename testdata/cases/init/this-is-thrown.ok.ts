class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    try {
      throw this;
    } catch (thrown) {
      if (thrown instanceof Log) thrown.lines.pop();
    }
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
