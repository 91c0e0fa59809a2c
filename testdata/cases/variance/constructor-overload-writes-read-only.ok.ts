// preset: strict
class Counter {
  constructor(state: Readonly<{ n: number }>);
  constructor(state: { n: number }) { state.n.toFixed(); }
}
function run() { new Counter(Object.freeze({ n: 1 })); }

export function witness() {
  run();
  return false;
}
