function notNull<T>(value: T | null): asserts value is T {
  if (value === null) throw new RangeError("absent");
}
const present: <T>(value: T | null) => asserts value is T = notNull;
export function witness(): boolean {
  const text = [null, "a"].join("") as string | null;
  present<string>(text);
  return text.trim() !== "a";
}
