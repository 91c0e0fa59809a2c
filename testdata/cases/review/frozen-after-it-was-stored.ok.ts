// preset: strict
class Cache {
  entries = new Map<string, { hits: number }>();
  add(key: string) {
    const entry = { hits: 0 };
    this.entries.set(key, { ...entry });
    return Object.freeze(entry);
  }
  touch() {
    this.entries.forEach((entry) => entry.hits++);
  }
}

export function witness() {
  const cache = new Cache();
  cache.add("a");
  cache.touch();
}
