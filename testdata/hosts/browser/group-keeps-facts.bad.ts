export function first(xs: number[]): number {
  if (xs.length === 0) return 0;
  const groups = Map.groupBy([1, 2], (x) => xs.pop());
  return groups.size + xs[0]; // expect: bounds
}

export function witness(): boolean {
  return Number.isNaN(first([1]));
}
