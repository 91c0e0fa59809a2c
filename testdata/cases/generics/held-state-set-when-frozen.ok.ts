// preset: strict
class Store<S> {
  constructor(public state: S) {}
  set<K extends keyof S>(key: K, value: S[K]) {
    this.state[key] = value;
  }
}

export function witness() {
  const store = new Store(({ name: "" as string }));
  store.set("name", "b");
}
