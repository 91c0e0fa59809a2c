// preset: strict
function run() {
  class Range {
    *[Symbol.iterator]() { yield limits.low; }
  }
  const all = [...new Range()]; // expect: init
  const limits = { low: 1 };
  return all.length === 0;
}
export function witness() {
  return run();
}
