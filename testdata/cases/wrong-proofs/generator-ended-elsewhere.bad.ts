// preset: strict
function* count(): Generator<number, string> {
  yield 1;
  return "done";
}
function finish(steps: Generator<number, string>) {
  let step = steps.next(); // expect: variance
  while (!step.done) step = steps.next(); // expect: variance
  return step.value.trim();
}
export function witness() {
  const steps = count();
  finish(steps);
  finish(steps);
}
