export function describe<T>(items: T[], show: (item: T) => string): string {
  if (items.length === 0) return "";
  const item = items[0]!; // expect: nonnull
  return show(item) + item.toString();
}

export function witness(): boolean {
  return describe([undefined], String) === "";
}
