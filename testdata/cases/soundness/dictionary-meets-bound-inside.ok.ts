// preset: strict
function names<T extends { name?: string }>(rows: T[]) {
  return rows.map((row) => row.name?.trim());
}
export function witness() {
  const row: Record<string, string> = { name: "a" };
  names([row]);
  return false;
}
