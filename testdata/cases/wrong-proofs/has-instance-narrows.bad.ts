// preset: strict
class Named {
  name = "a";
  static [Symbol.hasInstance](value: unknown) { return true; }
}
function show(value: unknown) {
  if (value instanceof Named) value.name.trim(); // expect: narrowing
}
export function witness() { show({}); return false; }
