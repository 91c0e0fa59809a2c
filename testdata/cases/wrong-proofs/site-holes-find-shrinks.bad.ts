export function long(words: string[]): string | undefined {
  return words.find((word) => (words.pop(), word.length > 5)); // expect: bounds
}

export function witness(): boolean {
  return long(["a", "b"]) !== undefined;
}
