export function width(rows: { name: string }[]): number {
  if (rows.length === 0) return 0;
  const name = rows[0]?.name;
  return name!.length;
}

export function witness(): boolean {
  return width([]) < 0;
}
