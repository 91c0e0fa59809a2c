function stub<T, K extends keyof T>(object: T, key: K, value: T[K]): void {
  object[key] = value;
}

export function read(cache: Map<string, string>): number {
  return cache.has("a") ? cache.get("a")!.length : 0;
}

export function witness(): boolean {
  const cache = new Map<string, string>();
  stub({ has: (): boolean => false }, "has", () => true);
  return read(cache) > 0;
}
