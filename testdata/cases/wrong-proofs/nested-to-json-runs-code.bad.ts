// preset: strict
export function witness() {
  const state: { name: string | null } = { name: "a" };
  if (state.name === null) return false;
  JSON.stringify({ inner: { toJSON() { state.name = null; return 1; } } });
  state.name.trim(); // expect: narrowing
  return false;
}
