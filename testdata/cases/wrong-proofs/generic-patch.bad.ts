// preset: strict
function patched<T>(state: T, patch: Partial<T>): T {
  return { ...state, ...patch }; // expect: variance
}
export function witness() {
  patched({ name: "Ann" }, { name: undefined }).name.trim();
}
