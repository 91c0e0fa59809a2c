function notNull<T>(value: T | null): asserts value is T {
  if (value === null) throw new RangeError("absent");
}
const present: <T>(value: T | null | undefined) => asserts value is T = notNull; // expect: guard
export function witness(): boolean {
  const text = [undefined, "a"].at(0);
  present<string>(text);
  return text.trim() !== "a";
}
