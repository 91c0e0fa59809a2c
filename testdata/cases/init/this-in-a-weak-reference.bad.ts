class Log {
  lines: string[];
  constructor() {
    const weak = new WeakRef(this); // expect: init
    weak.deref()?.lines.pop();
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length < 0;
}
