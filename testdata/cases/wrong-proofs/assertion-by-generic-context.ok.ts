const present: <T>(value: T) => asserts value is NonNullable<T> = (value) => {
  if (value === undefined || value === null) throw new RangeError("absent");
};
export function trimmed(text: string | null): string {
  present(text);
  return text.trim();
}
export function witness(): boolean {
  return trimmed("a") !== "a";
}
