/*@ head :: <T>(xs: {v: (T[] | null) | v !== null}) => number */
function head<T>(xs: T[] | null): number {
  return xs!.length;
}

export function count(xs: string[] | null): number {
  return head(xs); // expect: refinement
}

export function witness(): boolean {
  return count(null) > 0;
}
