// preset: strict
const names = ["a"];

function* steps(): Generator<number, string[]> {
  return names;
}

export function witness() {
  const run: Generator<number, (string | null)[]> = steps();
  const step = run.next();
  if (step.done) step.value.includes(null);
  names.forEach((name) => name.trim());
}
