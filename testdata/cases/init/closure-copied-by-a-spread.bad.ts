class Log {
  lines: string[];
  constructor() {
    const defaults = { flush: () => this.lines.pop() };
    const hooks = { ...defaults, name: "log" };
    hooks.flush(); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
