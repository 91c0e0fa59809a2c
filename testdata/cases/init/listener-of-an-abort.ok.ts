let seen: unknown = null;

class Log {
  lines: string[];
  constructor() {
    const controller = new AbortController();
    controller.signal.addEventListener("abort", () => void (seen = [this.lines][0]));
    controller.signal.dispatchEvent(new Event("other"));
    this.lines = [];
  }
}

export function witness(): boolean {
  return new Log().lines.length === 0 && seen === undefined;
}
