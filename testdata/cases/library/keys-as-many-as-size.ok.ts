export function firstKey(counts: Map<string, number>): string {
  if (counts.size === 0) return "";
  const keys = [...counts.keys()];
  return keys[0];
}

export function witness(): boolean {
  return firstKey(new Map([["a", 1]])).length < 0;
}
