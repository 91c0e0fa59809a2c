// preset: strict
class Emitter {
  private listeners: (() => void)[] = [];
  on(listener: () => void) { this.listeners.push(listener); }
  count() { return this.listeners.length; }
  emit() { this.listeners.forEach((listener) => listener()); }
}
class Log {
  lines: number[];
  constructor(bus: Emitter) {
    bus.on(() => this.lines.push(1));
    bus.count();
    this.lines = [];
  }
}
export function witness() { return new Log(new Emitter()).lines.length > 0; }
