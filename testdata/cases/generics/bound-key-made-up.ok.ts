// preset: strict
function sortKey<T extends { id: string; name: string }>(_: T): keyof T {
  return "id";
}

export function witness() {
  const row = { name: "a", id: "1" };
  row[sortKey(row)].trim();
}
