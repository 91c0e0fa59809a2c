export class Eager extends Promise<number> {
  readonly label = "eager";
}

export function first(xs: number[], promise: Promise<number>): number {
  if (xs.length === 0) return 0;
  void promise.then(() => xs.pop());
  return xs[0];
}

export function witness(): boolean {
  return first([1], new Eager(() => {})) === undefined;
}
