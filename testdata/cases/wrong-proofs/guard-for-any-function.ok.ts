// preset: strict
function isFunction(value: unknown): value is (...args: never[]) => unknown {
  return typeof value === "function";
}
function describe(value: unknown) {
  return isFunction(value) ? value.name : "data";
}
export function witness() {
  describe((text: string) => text.trim());
}
