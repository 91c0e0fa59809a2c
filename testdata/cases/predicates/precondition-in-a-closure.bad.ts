import type { Refined, int, nat } from "rsc-verify";

export class Tank {
  level: int = 0;

  later(litres: Refined<nat, "v <= this.level">): () => nat {
    return () => this.level - litres; // expect: refinement
  }
}

export function witness(): boolean {
  const tank = new Tank();
  tank.level = 1;
  const left = tank.later(1);
  tank.level = 0;
  return left() < 0;
}
