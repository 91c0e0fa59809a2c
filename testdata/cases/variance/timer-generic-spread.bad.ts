// preset: strict
function later<A extends unknown[]>(run: (text: string) => void, ...values: A) {
  setTimeout(run, 0, ...values); // expect: variance
}
export function witness() {
  return new Promise((resolve) => later((text) => resolve(typeof text !== "string"), 1));
}
