export function first(words: string[], size: number): string {
  if (!words.some((word) => word.length === size)) return "";
  return words.filter((word) => word.length > size)[0].trim(); // expect: bounds
}
export function witness(): boolean {
  return first(["a"], 1) !== "a";
}
