import type { pos } from "rsc-verify";

declare function larger<T>(a: T, b: T): T;

export function size(a: pos, b: pos): pos {
  return larger(a, b);
}

export function witness(): boolean {
  Object.assign(globalThis, { larger: (a: number, b: number) => Math.max(a, b) });
  return size(1, 1) < 1;
}
