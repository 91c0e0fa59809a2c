class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const { name, ...hooks } = { name: "log", flush: () => this.lines.pop() };
    hooks.flush();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
