// preset: strict
function keyOf<T extends Record<string, string> & { name: string }>(_: T, text: string) {
  return text as keyof T; // expect: cast
}

export function witness() {
  const row = { name: "a" };
  row[keyOf(row, "q")].trim();
}
