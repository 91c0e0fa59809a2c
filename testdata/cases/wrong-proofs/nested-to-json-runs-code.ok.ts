// preset: strict
export function witness() {
  const state: { name: string | null } = { name: "a" };
  if (state.name === null) return false;
  JSON.stringify({ inner: { reset() { state.name = null; return 1; } } });
  state.name.trim();
  return false;
}
