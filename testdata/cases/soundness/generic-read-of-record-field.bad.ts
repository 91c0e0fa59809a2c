// preset: strict
class Registry<K extends string, V> {
  constructor(private entries: Record<K, V>) {}
  get(key: K, fallback: V): V {
    return this.entries[key];
  }
}
export function witness() {
  new Registry<string, string>({}).get("a", "").trim(); // expect: key
  return false;
}
