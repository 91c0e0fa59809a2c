// preset: strict
import type { IArray } from "rsc-verify";

export function later(names: string[]) {
  return new Promise<IArray<string>>((resolve) => resolve([...names]));
}
export async function witness() {
  const names = ["a"];
  const kept = await later(names);
  names.pop();
  return kept.length === 0;
}
