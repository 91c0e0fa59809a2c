// preset: strict
class Counter {
  count = 0;
  add() { return this.count + 1; }
  skip() {}
}
function run(counter: Readonly<Counter>, step: "add" | "skip") {
  counter[step]();
}
export function witness() { run(Object.freeze(new Counter()), "add"); return false; }
