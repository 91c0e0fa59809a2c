// preset: strict
export function witness() {
  const items: any[] = [1];
  Array.prototype.map.call(items, (item: string) => item.trim()); // expect: any
}
