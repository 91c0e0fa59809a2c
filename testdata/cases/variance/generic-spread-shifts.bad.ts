// preset: strict
function withCount<A extends unknown[]>(run: (...all: [...A, number]) => number, ...args: A): number {
  return run(...args, 1);
}

export function witness(): boolean {
  return withCount<[label?: string]>((_, count) => count) === undefined; // expect: variance
}
