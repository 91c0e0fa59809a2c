// preset: strict
export function label(rows: { name: string }[]): string {
  const text = !!rows[0] && "some"; // expect: bounds
  return text.trim();
}

export function witness(): boolean {
  return label([]) === "?";
}
