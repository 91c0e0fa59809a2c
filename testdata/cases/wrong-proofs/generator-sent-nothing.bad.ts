// preset: strict
function* ask(): Generator<number, void, string> {
  const answer = yield 1;
  answer.trim();
}
export function witness() {
  const steps = ask();
  steps.next();
  steps.next(); // expect: variance
  return false;
}
