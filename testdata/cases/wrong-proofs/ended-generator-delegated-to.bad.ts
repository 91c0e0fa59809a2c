// preset: strict
function* count(): Generator<number, string> {
  return "done";
}
function* twice() {
  const steps = count();
  yield* steps;
  (yield* steps).trim(); // expect: variance
}
export function witness() {
  Array.from(twice());
}
