// preset: strict
export function witness() {
  const rows: { size?: number }[] = [{ size: 1 }].map((row) => ({ ...row }));
  for (const row of rows) row.size = 2;
}
