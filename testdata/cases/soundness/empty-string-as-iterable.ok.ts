// preset: strict
export function size(items: string[] | 0): string {
  if (!items) return items.toFixed();
  return [...items].join();
}

export function witness(): boolean {
  return size([]) === "?";
}
