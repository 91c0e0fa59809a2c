// preset: strict
export function witness() {
  const counts = new Map([["a", 1]]);
  counts.get.call({}, "a"); // expect: variance
}
