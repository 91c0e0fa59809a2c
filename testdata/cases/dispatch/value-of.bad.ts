export class Taking {
  constructor(private readonly items: number[]) {}
  valueOf(): number { return this.items.pop() ?? 0; }
}

export function sum(taking: Taking, items: number[]): number {
  if (items.length === 0) return 0;
  const n = +taking;
  return n + items[0]; // expect: bounds
}

export function witness(): boolean {
  const items = [1];
  return Number.isNaN(sum(new Taking(items), items));
}
