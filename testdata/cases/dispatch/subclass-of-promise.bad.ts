export class Eager extends Promise<number> {
  override then<A = number, B = never>(f?: ((value: number) => A | PromiseLike<A>) | null): Promise<A | B> {
    return Promise.resolve(f?.(0) ?? new Promise<never>(() => {}));
  }
}

export function first(xs: number[], promise: Promise<number>): number {
  if (xs.length === 0) return 0;
  void promise.then(() => xs.pop());
  return xs[0]; // expect: bounds
}

export function witness(): boolean {
  return first([1], new Eager(() => {})) === undefined;
}
