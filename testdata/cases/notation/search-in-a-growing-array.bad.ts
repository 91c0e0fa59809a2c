/*@ unique : <T>(xs: Array<IM, T>) => Array<MU, T> */
export function unique<T>(xs: readonly T[]): T[] {
  const seen: T[] = [];
  for (let i = 0, n = xs.length; i <= n; i++) {
    const x = xs[i]; // expect: bounds
    let j = 0;
    while (j < seen.length && seen[j] !== x) j++;
    if (j === seen.length) seen.push(x);
  }
  return seen;
}

export function witness(): boolean {
  return unique([1, 1]).length !== 1;
}
