function expectText(value: unknown): asserts value is string {
  if (typeof value !== "string") throw new TypeError("no text");
}
export function trimmed(value: unknown, check: (value: unknown) => asserts value is string): string {
  check(value);
  return value.trim();
}
export function witness(): boolean {
  return trimmed("a", expectText) !== "a";
}
