// preset: strict
class Slot<T> {
  constructor(public held: T | null) {}
  clear() {
    this.held = null;
  }
  take(strict: true): T;
  take(): T | null;
  take(strict?: true): T | null {
    if (this.held === null) throw new RangeError("empty");
    this.clear();
    return this.held; // expect: overload
  }
}

export function witness() {
  new Slot("a").take(true).trim();
  return false;
}
