export function total(weights: number[]): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) {
    sum += weights[i];
  }
  return sum;
}

export function heaviest(weights: number[]): number {
  if (weights.length === 0) return 0;
  let best = weights[0];
  let at = weights.length;
  while (at > 0) {
    best = Math.max(best, weights[at - 1]);
    at = at - 1;
  }
  return best;
}

export function width(sizes: [number, number][]): number {
  return sizes.length > 0 ? sizes[0][1] : 0;
}
