import type { Refined, int } from "rsc-verify";

/*@ (amount: nat) => pos
    (amount: string) => string */
function bump(amount: number | string): number | string {
  return typeof amount === "number" ? amount + 1 : amount + "+";
}

export function next(amount: int): Refined<number | string, "v !== 0"> {
  return bump(amount); // expect: refinement
}

export function witness(): boolean {
  return next(-1) === 0;
}
