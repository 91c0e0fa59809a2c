// preset: strict
export function witness() {
  const rows: { size?: number }[] = [{ size: 1 }].map(Object.freeze); // expect: immutability
  for (const row of rows) row.size = 2;
}
