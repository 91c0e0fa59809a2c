export function first(xs: number[], params: Iterable<[string, string]>): number {
  if (xs.length === 0) return 0;
  let total = Array.from(params).length;
  for (const [name] of params) total += name.length;
  return total + xs[0]; // expect: bounds
}

export function witness(): boolean {
  const xs = [1];
  const params = { *[Symbol.iterator](): Generator<[string, string]> { xs.pop(); } };
  return Number.isNaN(first(xs, params));
}
