// preset: strict
const state: { key: string | number } = { key: "a" };
function reset() { state.key = 1; }
function find(key: string | number) {
  if (typeof state.key !== "string") return;
  if (key === state.key) key.trim();
  reset();
}
export function witness() { find(1); return false; }
