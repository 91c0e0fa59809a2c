// preset: strict
class Counter {
  count = 0;
  add() { this.count++; }
  skip() {}
}
function run(counter: Readonly<Counter>, step: "add" | "skip") {
  counter[step](); // expect: immutability
}
export function witness() { run(Object.freeze(new Counter()), "add"); return false; }
