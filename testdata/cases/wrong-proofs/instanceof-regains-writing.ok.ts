// preset: strict
function clear(view: ReadonlyMap<string, string | null>) {
  if (view instanceof Map) new Map(view).set("a", null);
}
export function witness() {
  const names = new Map([["a", "b"]]);
  clear(names);
  names.forEach(name => name.trim());
  return false;
}
