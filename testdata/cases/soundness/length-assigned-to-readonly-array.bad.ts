// preset: strict
export function clear(box: { items: readonly string[] }): void {
  Object.assign(box.items, { length: 0 }); // expect: immutability
}

export function witness(): boolean {
  const items = ["a"];
  clear({ items });
  return items.length === 0;
}
