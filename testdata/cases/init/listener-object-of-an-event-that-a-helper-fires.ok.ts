let seen: unknown = null;

function announce(target: EventTarget): void {
  target.dispatchEvent(new Event("ready"));
}

class Log {
  lines: string[];
  constructor() {
    this.lines = [];
    const target = new EventTarget();
    target.addEventListener("ready", this);
    announce(target);
  }
  handleEvent(): void {
    seen = [this.lines][0];
  }
}

export function witness(): boolean {
  return new Log().lines.length === 0 && seen === undefined;
}
