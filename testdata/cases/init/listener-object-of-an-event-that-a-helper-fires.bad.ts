let seen: unknown = null;

function announce(target: EventTarget): void {
  target.dispatchEvent(new Event("ready"));
}

class Log {
  lines: string[];
  constructor() {
    const target = new EventTarget();
    target.addEventListener("ready", this);
    announce(target); // expect: init
    this.lines = [];
  }
  handleEvent(): void {
    seen = [this.lines][0];
  }
}

export function witness(): boolean {
  return new Log().lines.length === 0 && seen === undefined;
}
