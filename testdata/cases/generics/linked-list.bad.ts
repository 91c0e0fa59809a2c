import type { nat, pos } from "rsc-verify";

interface List<T> {
  readonly head: T;
  readonly tail: List<T> | null;
}

export function prepend(n: nat, rest: List<pos> | null): List<pos> {
  return { head: n + 1, tail: { head: n - 1 + 1, tail: rest } }; // expect: refinement
}

export function second(list: List<pos>): nat {
  return list.tail ? list.tail.head - 1 : 0;
}

export function widened(list: List<pos>): List<nat> {
  return list;
}

export function sum(list: List<pos> | null): nat {
  let total = 0;
  for (let at: List<pos> | null = list; at; at = at.tail) total += at.head;
  return total;
}

export function witness(): boolean {
  return second(prepend(0, null)) < 0;
}
