// preset: strict
export function tally(words: readonly string[]): Record<string, number> {
  const counts: Record<string, number> = Object.create(null);
  for (const word of words) {
    counts[word] = (counts[word] ?? 0) + 1;
  }
  return counts;
}

export function witness(): boolean {
  return Number.isNaN(tally(["a"])["a"]);
}
