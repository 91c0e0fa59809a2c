import type { nat } from "rsc-verify";

declare function mapAll<A, B>(items: readonly A[], f: (item: A) => B): B[];

export function widths(words: readonly string[]): readonly nat[] {
  return [...mapAll(words, (word) => word.length - 1)]; // expect: refinement
}

export function witness(): boolean {
  Object.assign(globalThis, { mapAll: (xs: string[], f: (x: string) => number) => xs.map(f) });
  return widths([""]).some((n) => n < 0);
}
