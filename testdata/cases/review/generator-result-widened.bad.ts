// preset: strict
const names = ["a"];

function* steps(): Generator<number, string[]> {
  return names;
}

export function witness() {
  const run: Generator<number, (string | null)[]> = steps(); // expect: variance
  const step = run.next();
  if (step.done) step.value.push(null);
  names.forEach((name) => name.trim());
}
