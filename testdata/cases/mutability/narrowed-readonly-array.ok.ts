// preset: strict
export function sorted(scores: readonly number[] | string): number[] {
  return Array.isArray(scores) ? scores.map(Number).sort() : [];
}

export function witness(): boolean {
  const scores = [2, 1];
  sorted(scores);
  return scores[0] === 1;
}
