export const log = [1];

export class Draining extends Set<string> {
  override *[Symbol.iterator](): SetIterator<never> {
    log.pop();
  }
}

export function total(set: Set<number>): number {
  if (log.length === 0) return 0;
  const all = [...set];
  return all.length + log[0];
}

export function witness(): boolean {
  return Number.isNaN(total(new Set()));
}
