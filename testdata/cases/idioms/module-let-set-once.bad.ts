let store: string[] | undefined;

export function open({ items }: { items?: string[] }): void {
  store = items;
}

export function count(log: () => void): number {
  if (!store) return 0;
  log();
  return store.length; // expect: narrowing
}

export function witness(): boolean {
  open({ items: [] });
  return count(() => open({})) !== 0;
}
