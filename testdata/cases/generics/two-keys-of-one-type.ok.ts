// preset: strict
type Fields = { name: string; age: number };

function move<K extends keyof Fields>(fields: Fields, to: K, from: K) {
  fields[to] = fields[from];
}

export function witness() {
  const fields = { name: "", age: 1 };
  move(fields, "name", "name");
  fields.name.trim();
}
