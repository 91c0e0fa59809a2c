interface Probe {
  has?(key: string): boolean;
}

export function read(cache: Map<string, string>): number {
  return cache.has("a") ? cache.get("a")!.length : 0;
}

export function witness(): boolean {
  const cache = new Map<string, string>();
  const probe: Probe = {};
  for (const name of ["has"] as const) probe[name] = () => true;
  return read(cache) > 0;
}
