// preset: strict
function* ask(): Generator<number, void, string | undefined> {
  const answer = yield 1;
  answer?.trim();
}
export function witness() {
  const items: Iterable<number> = ask();
  return [...items].length > 1;
}
