export function size(table: Pick<Map<string, string>, "has" | "get">, key: string): number {
  return table.has(key) ? table.get(key)!.length : 0; // expect: nonnull
}

export function witness(): boolean {
  return size({ has: () => true, get: () => undefined }, "a") !== 0;
}
