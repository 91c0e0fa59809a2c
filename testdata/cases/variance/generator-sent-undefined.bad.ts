// preset: strict
function* trimmer(): Generator<number, void, string> {
  (yield 1).trim();
}

export function witness(): void {
  const steps: Generator<number, void, string | undefined> = trimmer(); // expect: variance
  steps.next("");
  steps.next(undefined);
}
