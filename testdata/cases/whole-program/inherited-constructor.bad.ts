abstract class Digest {
  readonly low: number;

  constructor(seed: number[]) {
    this.low = seed[0]; // expect: bounds
  }
}

export class Short extends Digest {
  constructor() {
    super([1]);
  }
}

export class Plain extends Digest {}

export function witness(): boolean {
  return new Plain([]).low === undefined;
}
