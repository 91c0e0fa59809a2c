export function firstKey(counts: Map<string, number>): string {
  if (counts.size === 0) return "";
  const cursor = counts.keys();
  cursor.next();
  const keys = [...cursor];
  return keys[0]; // expect: bounds
}

export function witness(): boolean {
  return firstKey(new Map([["a", 1]])).length < 0;
}
