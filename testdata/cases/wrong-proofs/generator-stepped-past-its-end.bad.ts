// preset: strict
function* count(): Generator<number, string> {
  return "done";
}
function run() {
  const steps = count();
  for (let i = 0; i < 2; i++) {
    const step = steps.next(); // expect: variance
    if (step.done) step.value.trim() === "";
  }
}
export function witness() {
  return run();
}
