// preset: strict
export function size(items: Iterable<string> | 0): string {
  if (!items) return items.toFixed(); // expect: narrowing
  return [...items].join();
}

export function witness(): boolean {
  return size("") === "?";
}
