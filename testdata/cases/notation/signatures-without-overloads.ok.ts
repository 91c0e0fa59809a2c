/*@ largest :: (xs: number[]+) => number
            /\ (xs: number[], floor: number) => number */
function largest(xs: number[], floor?: number): number {
  let best = floor === undefined ? xs[0] : floor;
  for (const x of xs) if (x > best) best = x;
  return best;
}

export function peak(xs: number[]): number {
  return xs.length > 0 ? largest(xs) : largest(xs, 0);
}

export function witness(): boolean {
  return peak([]) === undefined;
}
