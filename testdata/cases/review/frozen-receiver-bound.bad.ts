// preset: strict
class Counter {
  count = 0;
  add() { this.count++; }
}
export function witness() {
  const counter = Object.freeze(new Counter());
  const add = counter.add.bind(counter); // expect: immutability
  add();
  return false;
}
