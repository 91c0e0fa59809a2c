type Found = { name: string; rank: number } | { name: undefined };

export function width(names: string[]): number {
  const found: Found = { name: names[0], rank: 1 }; // expect: bounds
  return found.name.length;
}

export function witness(): boolean {
  return width([]) < 0;
}
