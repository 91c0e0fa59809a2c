// preset: strict
function identified<T extends object>(item: T) {
  return { id: "new", ...item };
}
export function witness() {
  identified<{ id: string }>({ id: "a" }).id.trim();
  return false;
}
