/*@ head :: <T>(xs: {v: (T[] | null) | v !== null}) => number */
function head<T>(xs: T[] | null): number {
  return xs!.length;
}

export function count(xs: string[] | null): number {
  return xs ? head(xs) : 0;
}

export function witness(): boolean {
  return count(null) > 0;
}
