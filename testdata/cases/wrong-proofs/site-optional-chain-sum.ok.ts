export function names(rows: { name: string }[]): string {
  return (rows[0]?.name ?? "") + rows[1]?.name;
}

export function witness(): boolean {
  return typeof names([]) !== "string";
}
