// preset: strict
function* load(): Generator<number, string> {
  return "a";
}
function run() {
  const steps: Generator<number, string | undefined> = load();
  const step = steps.next();
  if (step.done && step.value !== undefined) step.value.trim();
}

export function witness() {
  run();
  return false;
}
