// preset: strict
function sortKey<T extends { id?: string; name: string }>(_: T): keyof T {
  return "id";
}

export function witness() {
  const row = { name: "a" };
  row[sortKey(row)].trim(); // expect: variance
}
