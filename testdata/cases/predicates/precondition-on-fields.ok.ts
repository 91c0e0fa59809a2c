import type { nat } from "rsc-verify";

export class Tank {
  level: nat = 0;

  /*@ requires litres <= this.level */
  drain(litres: nat): void {
    this.level -= litres;
  }

  /*@ fill :: (litres: pos) => {void | this.level >= litres} */
  fill(litres: number): void {
    this.level += litres;
  }
}

export function rinse(tank: Tank): void {
  tank.fill(5);
  tank.drain(5);
}

export function witness(): boolean {
  const tank = new Tank();
  rinse(tank);
  return tank.level < 0;
}
