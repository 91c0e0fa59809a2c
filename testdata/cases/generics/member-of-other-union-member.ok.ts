// preset: strict
function idOf<T extends { id: string }>(row: T) {
  return row.id as T["id"];
}

export const witness = () => void { a: "" }[idOf<{ id: "a" }>({ id: "a" })].trim();
