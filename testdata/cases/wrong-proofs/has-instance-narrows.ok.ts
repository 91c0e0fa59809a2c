// preset: strict
class Named {
  name = "a";
}
function show(value: unknown) {
  if (value instanceof Named) value.name.trim();
}
export function witness() { show({}); return false; }
