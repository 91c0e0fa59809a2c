class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const defaults = { flush: () => this.lines.pop() };
    const hooks = { ...defaults, name: "log" };
    hooks.flush();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
