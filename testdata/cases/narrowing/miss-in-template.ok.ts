export function shout(words: "yes"[]): "yes!" {
  if (words.length === 0) return "yes!";
  return `${words[0] ?? "no"}!`;
}

export function witness(): boolean {
  return String(shout([])) !== "yes!";
}
