// preset: strict
export function witness() {
  let name: string | null = "a";
  function* steps() {
    if (!name) return;
    yield;
    name.trim(); // expect: narrowing
    yield;
  }
  for (const _ of steps()) name = null;
  return false;
}
