export function read(cache: Map<string, string>): number {
  return cache.has("a") ? cache.get("a")!.length : 0;
}

export function witness(): boolean {
  const cache = new Map<string, string>();
  for (const name of ["delete"] as const) cache[name] = () => true;
  return read(cache) > 0;
}
