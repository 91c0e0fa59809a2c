// preset: strict
export async function pad(rows: (string | null)[][]): Promise<void> {
  for await (const row of rows) row.push(null);
}
export async function witness() {
  const names = ["a"];
  await pad([[...names]]);
  names.forEach((name) => name.trim());
  return false;
}
