import type { nat } from "rsc-verify";

export class Tank {
  level: nat = 0;

  /*@ requires this.level > 0 */
  drip(log: () => void): void {
    log();
    this.level--; // expect: refinement
  }
}

export function witness(): boolean {
  const tank = new Tank();
  tank.level = 1;
  tank.drip(() => { tank.level = 0; });
  return tank.level < 0;
}
