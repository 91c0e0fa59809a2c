import type { nat } from "rsc-verify";

class Slot<T> {
  constructor(private value: T) {}

  get(): T {
    return this.value;
  }
}

export function fresh(): Slot<nat> {
  return new Slot(-1); // expect: refinement
}

export function witness(): boolean {
  return fresh().get() < 0;
}
