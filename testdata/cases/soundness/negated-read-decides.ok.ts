// preset: strict
export function label(rows: { name: string }[]): string {
  const text = !!rows[0] ? "some" : "none";
  return text.trim();
}

export function witness(): boolean {
  return label([]) === "?";
}
