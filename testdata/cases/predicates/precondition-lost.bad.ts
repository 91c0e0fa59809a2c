import type { int, nat } from "rsc-verify";

export class Stock {
  left: int = 0;

  /*@ requires this.left > 0 */
  take(): nat {
    return --this.left;
  }
}

export function asSource(stock: Stock): { take(): number } {
  return stock; // expect: refinement
}

export function witness(): boolean {
  return asSource(new Stock()).take() < 0;
}
