type Cursor = { next: number };

export class Draining {
  constructor(private readonly items: number[]) {}
  get next(): number { return 7; }
}

export function sum(cursor: Cursor, items: number[]): number {
  if (items.length === 0) return 0;
  const next = cursor.next;
  return next + items[0];
}

export function witness(): boolean {
  const items = [1];
  return Number.isNaN(sum(new Draining(items), items));
}
