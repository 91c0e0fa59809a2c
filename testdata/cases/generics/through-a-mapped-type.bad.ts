import type { nat } from "rsc-verify";

function first<T>(values: Exclude<T, string>[]): T | undefined {
  return values[0];
}

export function least(): number | undefined {
  return first<nat>([-1]); // expect: annotation
}

export function witness(): boolean {
  return least() === -1;
}
