// preset: strict
function* count(): Generator<number, string> {
  return "done";
}
function* twice() {
  const steps = count();
  (yield* steps).trim();
}
export function witness() {
  Array.from(twice());
}
