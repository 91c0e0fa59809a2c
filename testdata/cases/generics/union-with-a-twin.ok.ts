import type { nat, pos } from "rsc-verify";

interface Source<T> {
  readonly value: T;
}

export function read(source: Source<nat> | { readonly value: pos }): boolean {
  const n: number = source.value;
  return n < 0;
}

export function witness(): boolean {
  return read({ value: 1 });
}
