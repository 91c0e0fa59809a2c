// preset: strict
class Counter {
  count = 0;
  constructor() {
    Object.freeze(this); // expect: immutability
  }
  next(): number { return ++this.count; }
}

export function witness(): boolean {
  new Counter().next();
  return false;
}
