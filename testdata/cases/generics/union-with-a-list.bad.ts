import type { nat } from "rsc-verify";

/*@ trusted */
function firstOf<T>(given: T | T[], isOne: boolean): T {
  return isOne ? (given as T) : (given as T[])[0];
}

export function least(): nat {
  return firstOf<nat[]>([-1], true)[0] ?? 0; // expect: refinement
}

export function witness(): boolean {
  return least() < 0;
}
