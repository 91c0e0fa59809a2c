// preset: strict
class Counter {
  count = 0;
  add() { return this.count + 1; }
}
export function witness() {
  const counter = Object.freeze(new Counter());
  const add = counter.add.bind(counter);
  add();
  return false;
}
