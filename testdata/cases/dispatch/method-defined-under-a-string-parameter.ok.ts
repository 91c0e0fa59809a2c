function define(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value });
}

export function read(cache: Map<string, string>): number {
  return cache.has("a") ? cache.get("a")!.length : 0;
}

export function witness(): boolean {
  const cache = new Map<string, string>();
  define(cache, "isWarm", () => true);
  return read(cache) > 0;
}
