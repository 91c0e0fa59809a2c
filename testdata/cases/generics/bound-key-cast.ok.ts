// preset: strict
function keyOf<T extends Record<string, string> & { name: string }>(_: T, text: string) {
  return "name" as keyof T;
}

export function witness() {
  const row = { name: "a" };
  row[keyOf(row, "q")].trim();
}
