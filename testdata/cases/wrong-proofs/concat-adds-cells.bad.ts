// preset: strict
export function witness() {
  const rows: [string, number][] = [], row: [string, number] = ["a", 1];
  for (const [, n] of rows.concat(row)) n.toFixed(); // expect: variance
  return false;
}
