// preset: strict
function* count(): Generator<number, string> {
  yield 1;
  return "done";
}
function finish() {
  const steps = count();
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value.trim();
}
export function witness() {
  finish();
}
