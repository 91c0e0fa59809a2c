// preset: strict
export function label(cursor: { at: number }, name: string): string {
  const copy = { ...cursor, text: `${name}` };
  if (cursor.at !== 0) return "";
  return ["a"][copy.at].trim();
}

export function witness(): boolean {
  const cursor = { at: 5 };
  label(cursor, "a");
  return false;
}
