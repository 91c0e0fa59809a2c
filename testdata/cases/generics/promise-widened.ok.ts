import type { nat, pos } from "rsc-verify";

export function size(pending: Promise<pos>): Promise<nat> {
  return pending;
}

export async function witness(): Promise<boolean> {
  return (await size(Promise.resolve(1))) < 0;
}
