// preset: strict
import type { nat } from "rsc-verify";

interface Counter { count: nat; name: string }

class Store<S> {
  constructor(public state: S) {}
  set<K extends keyof S>(key: K, value: S[K]) {
    this.state = { ...this.state, [key]: value };
  }
}

export function witness() {
  const store = new Store<Counter>({ count: 0, name: "" });
  store.set("name", "b");
  return store.state.count < 0;
}
