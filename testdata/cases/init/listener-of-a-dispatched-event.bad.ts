let seen: unknown = null;

class Log {
  lines: string[];
  constructor() {
    const target = new EventTarget();
    target.addEventListener("ready", () => void (seen = [this.lines][0]));
    target.dispatchEvent(new Event("ready")); // expect: init
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length === 0 && seen === undefined;
}
