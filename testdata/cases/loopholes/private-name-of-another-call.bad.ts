// preset: strict
function counter() {
  class Counter {
    #count = 1;
    equals(other: Counter): boolean {
      return other.#count === this.#count; // expect: variance
    }
  }
  return new Counter();
}

export function witness(): void {
  counter().equals(counter());
}
