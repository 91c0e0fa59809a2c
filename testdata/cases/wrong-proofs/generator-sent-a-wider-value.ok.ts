// preset: strict
function* echo(): Generator<number, void, string> {
  (yield 1).trim();
}
function run() {
  const steps: Generator<number, void, string | null> = echo();
  steps.next("");
  steps.next("a");
}
export function witness() {
  return run();
}
