class Log {
  lines: string[];
  constructor() {
    const hooks = { flush: (): unknown => 0 };
    Object.assign(hooks, { flush: () => this.lines.pop() });
    hooks.flush(); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
