interface Probe {
  has?(key: string): boolean;
}

export function read(cache: Map<string, string>): number {
  return cache.has("a") ? cache.get("a")!.length : 0; // expect: nonnull
}

export function witness(): boolean {
  const cache = new Map<string, string>();
  const probe: Probe = cache;
  for (const name of ["has"] as const) probe[name] = () => true;
  return read(cache) > 0;
}
