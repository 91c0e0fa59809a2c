class Log {
  lines: string[];
  constructor() {
    const hooks: Record<string, (() => unknown) | undefined> = { flush: () => 0 };
    for (const name of ["flush"]) hooks[name] = () => this.lines.pop();
    hooks.flush?.(); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
