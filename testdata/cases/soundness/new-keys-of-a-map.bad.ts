// preset: strict
export function total(sizes: readonly number[]): number {
  const weights = new Map(sizes.map((size) => [[size], 1]));
  let total = 0;
  for (const size of sizes) total += weights.get([size])!; // expect: nonnull
  return total;
}

export function witness(): boolean {
  return Number.isNaN(total([1]));
}
