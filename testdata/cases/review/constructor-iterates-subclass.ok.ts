// preset: strict
class Items {
  count: number;
  constructor() {
    this.count = [...this].length;
  }
  *[Symbol.iterator]() { yield 1; }
}
class Listed extends Items {
  list = [1];
  override *[Symbol.iterator]() { yield* [1]; }
}
export function witness() { return new Listed().count < 0; }
