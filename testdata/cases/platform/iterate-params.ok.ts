export function first(xs: number[], params: URLSearchParams): number {
  if (xs.length === 0) return 0;
  let total = Array.from(params).length;
  for (const [name] of params) total += name.length;
  return total + xs[0];
}

export function witness(): boolean {
  const xs = [1];
  const params = new URLSearchParams("a=1");
  return Number.isNaN(first(xs, params));
}
