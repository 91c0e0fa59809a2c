// preset: strict
import type { nat } from "rsc-verify";

type List<T> = { readonly head: T; readonly tail: List<T> } | null;

export function sum(list: List<nat>): nat {
  return list === null ? 0 : list.head + sum(list.tail);
}

export const pair: List<nat> = { head: 0, tail: { head: 1, tail: null } };

export function witness(): boolean {
  return sum(pair) < 0;
}
