export function perimeter(xs: readonly number[]): number {
  let sum = 0;
  for (let i = 0, j = xs.length - 1; i < xs.length; j = i++) sum += Math.abs(xs[i] - xs[j]);
  return sum;
}

export function witness(): boolean {
  return Number.isNaN(perimeter([1]));
}
