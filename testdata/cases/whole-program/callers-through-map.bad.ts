// config: {public: []}
export function step(word: string, at: number, words: string[]): string {
  return at > 0 ? words[at - 1].trim() : words[at + 1].trim(); // expect: bounds
}
export function witness(): boolean {
  return step("b", 1, ["a"]) === ["a"].map(step).join();
}
