// preset: strict
class Counter {
  constructor(state: Readonly<{ n: number }>); // expect: immutability
  constructor(state: { n: number }) { state.n = 2; }
}
function run() { new Counter(Object.freeze({ n: 1 })); }

export function witness() {
  run();
  return false;
}
