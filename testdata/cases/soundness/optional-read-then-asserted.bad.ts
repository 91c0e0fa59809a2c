export function width(rows: { name: string }[]): number {
  const name = rows[0]?.name;
  return name!.length; // expect: nonnull
}

export function witness(): boolean {
  return width([]) < 0;
}
