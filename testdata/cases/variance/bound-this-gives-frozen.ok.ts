// preset: strict
function run() {
  const state = { n: 1 };
  Object.freeze(state); (function (this: { n: number }) { return this; }).bind({ n: 1 })().n = 2;
}

export function witness() {
  run();
  return false;
}
