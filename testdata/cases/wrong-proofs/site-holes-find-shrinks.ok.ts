export function long(words: string[]): string | undefined {
  return words.find((word) => word.length > 5);
}

export function witness(): boolean {
  return long(["a", "b"]) !== undefined;
}
