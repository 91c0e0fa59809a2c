// preset: strict
function run() {
  class Range {
    *[Symbol.iterator]() { yield limits.low; }
  }
  const limits = { low: 1 };
  const all = [...new Range()];
  return all.length === 0;
}
export function witness() {
  return run();
}
