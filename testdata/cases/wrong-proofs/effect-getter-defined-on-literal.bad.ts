export function last(words: string[]): number {
  const copy = words.slice();
  const user: { nickname: string } = { nickname: "" };
  Object.defineProperty(user, "nickname", { get: () => copy.pop() ?? "" });
  if (copy.length === 0) return 0;
  const size = user.nickname.length;
  return size + copy[0].length; // expect: bounds
}

export function witness(): boolean {
  return last(["a"]) === 0;
}
