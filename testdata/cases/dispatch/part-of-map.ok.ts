export function size(table: ReadonlyMap<string, string>, key: string): number {
  return table.has(key) ? table.get(key)!.length : 0;
}

export function witness(): boolean {
  return size(new Map(), "a") !== 0;
}
