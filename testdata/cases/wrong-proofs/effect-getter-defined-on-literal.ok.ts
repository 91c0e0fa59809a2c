export function last(words: string[]): number {
  const copy = words.slice();
  const user: { nickname: string } = { nickname: "" };
  user.nickname = "a";
  if (copy.length === 0) return 0;
  const size = user.nickname.length;
  return size + copy[0].length;
}

export function witness(): boolean {
  return last(["a"]) === 0;
}
