export function read(cache: Map<string, string>): number {
  return cache.has("a") ? cache.get("a")!.length : 0; // expect: nonnull
}

export function witness(): boolean {
  const cache = new Map<string, string>();
  for (const name of ["has", "delete"] as const) cache[name] = () => true;
  return read(cache) > 0;
}
