class Log {
  lines: string[];
  constructor() {
    const { name, ...hooks } = { name: "log", flush: () => this.lines.pop() };
    hooks.flush(); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
