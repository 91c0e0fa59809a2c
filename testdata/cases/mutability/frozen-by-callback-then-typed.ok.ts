// preset: strict
export function witness(): void {
  const rows: { readonly id?: number }[] = [{ id: 1 }].map(Object.freeze);
  for (const row of rows) String(row.id);
}
