import type { nat } from "rsc-verify";

function first<T>(values: T[]): T | undefined {
  return values[0];
}

export function least(): number | undefined {
  return first<nat>([1]);
}

export function witness(): boolean {
  return least() === -1;
}
