import type { nat } from "rsc-verify";

export function count(): Promise<number> {
  return new Promise<nat>((resolve) => resolve(-1)); // expect: refinement
}

export async function witness(): Promise<boolean> {
  return (await count()) < 0;
}
