// preset: strict
function* echo(): Generator<number, void, string> {
  (yield 1).trim();
}
function run() {
  const steps: Generator<number, void, string | null> = echo(); // expect: variance
  steps.next("");
  steps.next(null);
}
export function witness() {
  return run();
}
