import type { pos } from "rsc-verify";

declare function sample<T>(items: readonly T[]): T | undefined;

export function roll(faces: readonly pos[]): pos {
  return sample(faces) ?? 1;
}

export function witness(): boolean {
  Object.assign(globalThis, { sample: (xs: number[]) => xs[0] });
  return roll([]) === undefined;
}
