export function evict(cache: Map<string, number>): string {
  if (cache.size > 0) {
    const oldest = cache.keys().next().value!;
    cache.delete(oldest);
    return oldest;
  }
  return "";
}

export function witness(): boolean {
  return evict(new Map()).length < 0;
}
