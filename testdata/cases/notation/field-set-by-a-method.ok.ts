export class Gauge {
  /*@ level : nat */
  level = 0;

  constructor() {
    this.fill(1);
  }

  /*@ fill(to: nat) */
  fill(to: number) {
    this.level = to;
  }
}

export function witness(): boolean {
  const gauge = new Gauge();
  gauge.fill(2);
  return gauge.level < 0;
}
