class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const weak = new WeakRef(this);
    weak.deref()?.lines.pop();
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
