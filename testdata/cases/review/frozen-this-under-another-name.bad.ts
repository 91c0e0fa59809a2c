// preset: strict
class Counter {
  count = 1;
  constructor() {
    const own = this;
    Object.freeze(own); // expect: immutability
  }
  next() {
    return ++this.count;
  }
}

export const witness = () => void new Counter().next();
