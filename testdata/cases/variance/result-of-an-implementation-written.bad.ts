// preset: strict
interface Store {
  get(): { name: string | null };
}

class Names implements Store {
  row = { name: "a" };
  get() {
    return this.row;
  }
}

export function witness(): void {
  const names = new Names();
  const store: Store = names; // expect: variance
  store.get().name = null;
  names.row.name.trim();
}
