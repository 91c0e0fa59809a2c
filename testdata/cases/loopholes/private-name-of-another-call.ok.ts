// preset: strict
function counter() {
  class Counter {
    #count = 1;
    equals(other: Counter): boolean {
      return #count in other && other.#count === this.#count;
    }
  }
  return new Counter();
}

export function witness(): void {
  counter().equals(counter());
}
