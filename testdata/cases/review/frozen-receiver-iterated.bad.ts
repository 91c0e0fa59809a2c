// preset: strict
class Ticks {
  count = 0;
  *[Symbol.iterator]() { yield this.count++; }
}
export function witness() {
  const ticks = Object.freeze(new Ticks()); // expect: immutability
  return [...ticks].length < 0;
}
