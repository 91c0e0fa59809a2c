import type { int, nat } from "rsc-verify";

export function size(pending: Promise<int>): Promise<nat> {
  return pending; // expect: refinement
}

export async function witness(): Promise<boolean> {
  return (await size(Promise.resolve(-1))) < 0;
}
