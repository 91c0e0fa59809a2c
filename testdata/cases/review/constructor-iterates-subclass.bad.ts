// preset: strict
class Items {
  count: number;
  constructor() {
    this.count = [...this].length; // expect: init
  }
  *[Symbol.iterator]() { yield 1; }
}
class Listed extends Items {
  list = [1];
  override *[Symbol.iterator]() { yield* this.list; }
}
export function witness() { return new Listed().count < 0; }
