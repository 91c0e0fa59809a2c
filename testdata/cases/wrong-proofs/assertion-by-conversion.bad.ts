function expectText(value: unknown): void {
  if (typeof value !== "string") return;
}
export function trimmed(value: unknown, check: (value: unknown) => asserts value is string): string {
  check(value);
  return value.trim();
}
export function witness(): boolean {
  return trimmed(1, expectText) !== "a"; // expect: guard
}
