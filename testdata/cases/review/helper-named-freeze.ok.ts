// preset: strict
function freeze<T>(object: T): Readonly<T> {
  return Object.freeze(object);
}

export function witness() {
  const table = freeze({ columns: ["id"] });
  table.columns.push("name");
}
