// preset: strict
export function label(cursor: { at: number }): string {
  cursor.at = 0;
  const copy = { ...cursor, id: cursor.at + 1 };
  return ["a"][copy.at].trim();
}

export function witness(): boolean {
  label({ at: 0 });
  return false;
}
