export function shout(words: "yes"[]): "yes!" {
  return `${words[0] ?? "no"}!`; // expect: bounds
}

export function witness(): boolean {
  return String(shout([])) !== "yes!";
}
