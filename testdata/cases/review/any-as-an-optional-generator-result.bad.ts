// preset: strict
function* load(): Generator<number, any> {
  return null;
}
function run() {
  const steps: Generator<number, string | undefined> = load(); // expect: any
  const step = steps.next();
  if (step.done && step.value !== undefined) step.value.trim();
}

export function witness() {
  run();
  return false;
}
