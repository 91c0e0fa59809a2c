// preset: strict
import type { pos } from "rsc-verify";

interface Link<T> { readonly value: T; readonly next: Link<T> | null }

export function last(start: Link<pos>, spare: Link<pos>): pos {
  let link = start;
  for (let i = 0; i < 3; i++) link = link.next ?? spare;
  return link.value;
}

export function witness(): boolean {
  return last({ value: 1, next: null }, { value: 1, next: null }) < 1;
}
