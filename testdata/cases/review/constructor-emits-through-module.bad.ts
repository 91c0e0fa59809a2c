// preset: strict
const listeners: (() => void)[] = [];
function on(listener: () => void) { listeners.push(listener); }
function emit() { for (const listener of listeners) listener(); }
class Log {
  lines: number[];
  constructor() {
    on(() => this.lines.push(1));
    
    emit(); // expect: init
    this.lines = [];
  }
}
export function witness() { return new Log().lines.length > 0; }
