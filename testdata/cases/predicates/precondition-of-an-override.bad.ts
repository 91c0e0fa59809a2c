import type { int, nat } from "rsc-verify";

export interface Source {
  left: int;
  take(): nat;
}

export class Stock implements Source {
  left: int = 0;

  /*@ requires this.left > 0 */
  take(): nat { // expect: refinement
    return --this.left;
  }
}

export function witness(): boolean {
  const source: Source = new Stock();
  return source.take() < 0;
}
