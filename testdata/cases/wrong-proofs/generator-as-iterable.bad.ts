// preset: strict
function* ask(): Generator<number, void, string> {
  const answer = yield 1;
  answer.trim();
}
export function witness() {
  const items: Iterable<number> = ask(); // expect: any
  return [...items].length > 1;
}
