abstract class Digest {
  protected low: number;
  protected high: number;

  constructor(seed: number[]) {
    this.low = seed[0];
    this.high = seed[1]; // expect: bounds
  }
}

export class Short extends Digest {
  constructor() {
    super([1, 2]);
  }
}

export class Long extends Digest {
  constructor(extra: number) {
    super([extra]);
  }

  sum(): number {
    return this.low + this.high;
  }
}

export function witness(): boolean {
  return Number.isNaN(new Long(0).sum());
}
