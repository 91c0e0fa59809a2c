import type { IArray } from "rsc-verify";

/*@ <A>   (xs: IArray<A>+, f: (A, A, idx<xs>) => A) => A
    <A, B>(xs: IArray<A>, f: (B, A, idx<xs>) => B, seed: B) => B */
function combine<A>(xs: readonly A[], f: (total: A, x: A, at: number) => A): A;
function combine<A, B>(xs: readonly A[], f: (total: B, x: A, at: number) => B, seed: B): B;
function combine(xs: readonly any[], f: (total: any, x: any, at: number) => any, seed?: any): any {
  let total = arguments.length === 3 ? seed : xs[0];
  for (let at = arguments.length === 3 ? 0 : 1; at < xs.length; at++) total = f(total, xs[at], at);
  return total;
}

export function sum(xs: IArray<number>): number {
  return combine(xs, (a, b) => a + b, 0);
}

export function witness(): boolean {
  return sum([]) === undefined;
}
