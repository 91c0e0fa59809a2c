import type { Refined } from "rsc-verify";

type Amount = Refined<number, "Number.isFinite(v)">;

export function amount(text: string): Amount {
  const n = Number(text);
  return !Number.isNaN(n) ? n : 0; // expect: refinement
}

export function witness(): boolean {
  return amount("Infinity") === Infinity;
}
