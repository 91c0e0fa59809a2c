import type { Refined } from "rsc-verify";

type Amount = Refined<number, "Number.isFinite(v)">;

export function amount(text: string): Amount {
  const n = Number(text);
  return Number.isFinite(n) ? n : 0;
}

export function witness(): boolean {
  return amount("Infinity") === Infinity;
}
