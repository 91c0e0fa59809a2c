import type { nat } from "rsc-verify";

export class Bag<T> {
  readonly items = new Array<T>();

  raw() {
    return this.items;
  }

  all(): readonly T[] {
    return this.items;
  }
}

export function fill(bag: Bag<nat>): void {
  bag.items.push(1);
  bag.raw().push(2);
}

export function witness(): boolean {
  const bag = new Bag<nat>();
  fill(bag);
  return bag.all().some((item) => item < 0);
}
