// preset: strict
function* work(): Generator<number, string> { return "a"; }
export function witness() {
  const steps = work();
  steps.next();
  let step = steps.next(); // expect: variance
  while (!step.done) step = steps.next();
  step.value.trim();
  return false;
}
