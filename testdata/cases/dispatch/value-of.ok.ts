export class Taking {
  constructor(private readonly items: number[]) {}
  valueOf(): number { return this.items.length; }
}

export function sum(taking: Taking, items: number[]): number {
  if (items.length === 0) return 0;
  const n = +taking;
  return n + items[0];
}

export function witness(): boolean {
  const items = [1];
  return Number.isNaN(sum(new Taking(items), items));
}
