// preset: strict
class Counter {
  readonly count = 0;
  constructor() {
    Object.freeze(this);
  }
  next(): number { return this.count + 1; }
}

export function witness(): boolean {
  new Counter().next();
  return false;
}
