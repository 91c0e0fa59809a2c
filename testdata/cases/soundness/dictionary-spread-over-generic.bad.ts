// preset: strict
function merged<T>(base: T, extra: Record<string, unknown>): T {
  return { ...base, ...extra };
}
export function witness() {
  merged({ name: "a" }, { name: 1 }).name.trim(); // expect: variance
  return false;
}
