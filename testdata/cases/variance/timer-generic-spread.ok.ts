// preset: strict
function later<A extends unknown[]>(run: (...values: A) => void, ...values: A) {
  setTimeout(run, 0, ...values);
}
export function witness() {
  return new Promise((resolve) => later((text: string) => resolve(typeof text !== "string"), "a"));
}
