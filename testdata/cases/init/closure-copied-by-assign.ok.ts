class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const hooks = { flush: (): unknown => 0 };
    Object.assign(hooks, { flush: () => this.lines.pop() });
    hooks.flush();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
