// preset: strict
export function label(cursor: { at: number }, id: number): string {
  const copy = { ...cursor, ids: [id] };
  if (cursor.at !== 0) return "";
  return ["a"][copy.at].trim();
}

export function witness(): boolean {
  const cursor = { at: 5 };
  label(cursor, 1);
  return false;
}
