// preset: strict
class Ticks {
  #count = 0;
  *[Symbol.iterator]() { yield this.#count++; }
}
export function witness() {
  const ticks = Object.freeze(new Ticks());
  return [...ticks].length < 0;
}
