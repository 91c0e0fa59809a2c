class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const hooks: Record<string, (() => unknown) | undefined> = { flush: () => 0 };
    for (const name of ["flush"]) hooks[name] = () => this.lines.pop();
    hooks.flush?.();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
