// config: {public: []}
export function step(word: string, at: number, words: string[]): string {
  return at > 0 ? words[at - 1].trim() : word;
}
export function witness(): boolean {
  return step("b", 1, ["a"]) === ["a", "b"].map(step).join();
}
