// preset: strict
function* work(): Generator<number, string> { return "a"; }
export function witness() {
  const steps = work();
  let step = steps.next();
  while (!step.done) step = steps.next();
  step.value.trim();
  return false;
}
