// preset: strict
import type { IArray } from "rsc-verify";

export function first(names: IArray<string>, notify: () => void): string {
  if (names.length === 0) return "none";
  notify();
  return names[0].trim();
}

function run(): string {
  const names: IArray<string> = ["Ann"];
  return first(names, () => [...names].pop());
}

export function witness(): boolean {
  return run() === "";
}
