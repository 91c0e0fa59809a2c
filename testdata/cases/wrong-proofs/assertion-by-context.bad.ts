const check: (holds: boolean) => asserts holds = (holds) => {
  if (!holds) return; // expect: guard
};
export function trimmed(text?: string): string {
  check(text !== undefined);
  return text!.trim();
}
export function witness(): boolean {
  return trimmed() !== "a";
}
