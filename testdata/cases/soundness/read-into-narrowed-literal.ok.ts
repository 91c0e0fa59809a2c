type Found = { name: string; rank: number } | { name: undefined };

export function width(names: string[]): number {
  if (names.length === 0) return 0;
  const found: Found = { name: names[0], rank: 1 };
  return found.name.length;
}

export function witness(): boolean {
  return width([]) < 0;
}
