// preset: strict
function patched<T>(state: T, patch: T): T {
  return { ...state, ...patch };
}
export function witness() {
  patched({ name: "Ann" }, { name: "Bo" }).name.trim();
}
