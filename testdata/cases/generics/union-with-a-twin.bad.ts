import type { nat } from "rsc-verify";

interface Source<T> {
  readonly value: T;
}

export function read(source: Source<nat> | Source<number>): boolean {
  const n: nat = source.value; // expect: refinement
  return n < 0;
}

export function witness(): boolean {
  return read({ value: -1 });
}
