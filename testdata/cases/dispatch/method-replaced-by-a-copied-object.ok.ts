const stubs = { has: () => true };

export function read(cache: Map<string, string>): number {
  return cache.has("a") ? cache.get("a")!.length : 0;
}

export function witness(): boolean {
  const cache = new Map<string, string>();
  Object.assign({}, stubs);
  return read(cache) > 0;
}
