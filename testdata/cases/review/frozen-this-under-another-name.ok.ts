// preset: strict
class Counter {
  readonly count = 1;
  constructor() {
    const own = this;
    Object.freeze(own);
  }
  next() {
    return this.count + 1;
  }
}

export const witness = () => void new Counter().next();
