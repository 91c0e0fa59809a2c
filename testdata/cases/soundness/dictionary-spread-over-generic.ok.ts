// preset: strict
function merged<T>(base: T, extra: Record<string, string>): T {
  return { ...base, ...extra };
}
export function witness() {
  merged({ name: "a" }, { name: "b" }).name.trim();
  return false;
}
