// preset: strict
export function size(value: Iterable<string> | number): string {
  return typeof value === "object" ? "many" : value.toFixed(); // expect: narrowing
}
export function witness() {
  size("a");
  return false;
}
