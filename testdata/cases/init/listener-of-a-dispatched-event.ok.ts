let seen: unknown = null;

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const target = new EventTarget();
    target.addEventListener("ready", () => void (seen = [this.lines][0]));
    target.dispatchEvent(new Event("ready"));
  }
}

export function witness(): boolean {
  return new Log().lines.length === 0 && seen === undefined;
}
