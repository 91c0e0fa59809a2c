export class Draining extends Set<number> {
  readonly log = [1];

  override *[Symbol.iterator](): SetIterator<number> {
    yield this.log.pop() ?? 0;
  }
}

export function total(set: Draining): number {
  if (set.log.length === 0) return 0;
  let sum = 0;
  for (const n of set) sum += n;
  return sum + set.log[0]; // expect: bounds
}

export function witness(): boolean {
  return Number.isNaN(total(new Draining()));
}
