export function size(source: { n: number }, items: number[]): number {
  if (items.length === 0) return 0;
  const copy = { ...source };
  return copy.n + items[0];
}

export function witness(): boolean {
  const items = [1];
  return Number.isNaN(size({ n: 1 }, items));
}
