// preset: strict
export function label(cursor: { at: number }): string {
  cursor.at = -1;
  const copy = { ...cursor, id: ++cursor.at };
  return ["a"][copy.at].trim(); // expect: bounds
}

export function witness(): boolean {
  label({ at: 0 });
  return false;
}
