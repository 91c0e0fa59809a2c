// preset: strict
function run() {
  const state = { n: 1 };
  Object.freeze(state); (function (this: { n: number }) { return this; }).bind(state)().n = 2; // expect: immutability
}

export function witness() {
  run();
  return false;
}
