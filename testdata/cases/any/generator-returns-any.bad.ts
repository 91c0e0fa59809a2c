// preset: strict
function* load() {
  return JSON.parse("1");
}

export function witness(): void {
  const steps: Generator<never, string> = load(); // expect: any
  const step = steps.next();
  if (step.done) step.value.trim();
}
