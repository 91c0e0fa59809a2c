const check: (holds: boolean) => asserts holds = function (holds) {
  if (!holds) throw new RangeError("refused");
};
export function trimmed(text?: string): string {
  check(text !== undefined);
  return text!.trim();
}
export function witness(): boolean {
  return trimmed("a") !== "a";
}
