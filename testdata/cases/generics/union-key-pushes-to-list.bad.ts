// preset: strict
type Fields = { name: string; age: number };

const lists: { [K in keyof Fields]: Fields[K][] } = { name: [], age: [] };

function add<K extends keyof Fields>(key: K, value: Fields[K]) {
  lists[key].push(value);
}

export function witness() {
  for (const key of ["name", "age"] as const) add(key, 1); // expect: variance
  lists.name.forEach((name) => name.trim());
}
