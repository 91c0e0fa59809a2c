// preset: strict
function* load() {
  return "1";
}

export function witness(): void {
  const steps: Generator<never, string> = load();
  const step = steps.next();
  if (step.done) step.value.trim();
}
