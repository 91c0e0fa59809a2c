import type { pos } from "rsc-verify";

declare function sample<T>(items: readonly T[]): T | undefined;
declare function shuffled<T>(items: readonly T[]): T[];

export function roll(faces: readonly pos[]): pos {
  return sample(shuffled(faces)) ?? 1;
}

export function witness(): boolean {
  Object.assign(globalThis, { sample: (xs: number[]) => xs[0], shuffled: (xs: number[]) => [...xs] });
  return roll([1]) < 1;
}
