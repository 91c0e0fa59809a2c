import type { Refined, nat } from "rsc-verify";

/*@ (amount: nat) => pos
    (amount: string) => string */
function bump(amount: number | string): number | string {
  return typeof amount === "number" ? amount + 1 : amount + "+";
}

export function next(amount: nat): Refined<number | string, "v !== 0"> {
  return bump(amount);
}

export function witness(): boolean {
  return next(0) === 0;
}
