import type { pos } from "rsc-verify";

declare function larger<T extends number>(a: T, b: T): T;

export function size(a: pos, b: pos): pos {
  return larger(a, b); // expect: refinement
}

export function witness(): boolean {
  Object.assign(globalThis, { larger: (a: number, b: number) => a - b });
  return size(1, 1) < 1;
}
