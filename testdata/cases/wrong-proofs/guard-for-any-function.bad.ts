// preset: strict
function isFunction(value: unknown): value is (...args: any[]) => unknown { // expect: any
  return typeof value === "function";
}
function describe(value: unknown) {
  return isFunction(value) ? value(1) : "data";
}
export function witness() {
  describe((text: string) => text.trim());
}
