import type { nat, pos } from "rsc-verify";

type Found<T> = { readonly some: true; readonly value: T } | { readonly some: false };

export function size(n: nat): Found<pos> {
  return n >= 0 ? { some: true, value: n } : { some: false }; // expect: refinement
}

export function orOne(found: Found<pos>): pos {
  return found.some ? found.value : 1;
}

export function witness(): boolean {
  return orOne(size(0)) < 1;
}
