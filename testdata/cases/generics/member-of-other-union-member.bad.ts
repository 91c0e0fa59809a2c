// preset: strict
function idOf<T extends { id: string }>(row: T | { id: string }) {
  return row.id as T["id"]; // expect: cast
}

export const witness = () => void { a: "" }[idOf<{ id: "a" }>({ id: "q" })].trim();
