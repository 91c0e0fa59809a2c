// preset: strict
export function name(rows: { name: string }[]): string {
  const row = rows[0] ?? null;
  if (!row) return "";
  return row.name;
}

export function witness(): boolean {
  return name([]) === "?";
}
