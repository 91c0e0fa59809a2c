// preset: strict
function names<T extends { name?: string }>(rows: T[]) {
  return rows.map((row) => row.name?.trim());
}
export function witness() {
  const row: Record<string, number> = { name: 1 };
  names([row]); // expect: variance
  return false;
}
