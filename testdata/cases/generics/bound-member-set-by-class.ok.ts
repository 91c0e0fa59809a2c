// preset: strict
class Store<S extends { error: string | null }> {
  constructor(public state: S) {}
  set<K extends keyof S>(key: K, value: S[K]) {
    this.state[key] = value;
  }
  clear() {
    this.set("error", this.state.error);
  }
}

export function witness() {
  const store = new Store({ error: "a" });
  store.clear();
  store.state.error.trim();
}
