// preset: strict
export function witness() {
  const items: any[] = [1];
  Array.prototype.map.call(items, (item: unknown) => String(item).trim());
}
