import type { nat } from "rsc-verify";

class Slot<T> {
  constructor(private value: T) {}

  get(): T {
    return this.value;
  }

  set(value: T): void {
    this.value = value;
  }
}

const retries = new Slot<nat>(3);

export function spend(): nat {
  retries.set(retries.get() - 4); // expect: refinement
  return retries.get();
}

export function witness(): boolean {
  return spend() < 0;
}
