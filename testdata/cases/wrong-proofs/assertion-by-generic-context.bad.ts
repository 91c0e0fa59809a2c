const present: <T>(value: T) => asserts value is NonNullable<T> = (value) => {
  if (value === undefined) throw new RangeError("absent");
}; // expect: guard
export function trimmed(text: string | null): string {
  present(text);
  return text.trim();
}
export function witness(): boolean {
  return trimmed(null) !== "a";
}
