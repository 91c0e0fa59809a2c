// preset: strict
export function label(cursor: { at: number }, ids: Iterable<number>): string {
  const copy = { ...cursor, ids: [...ids] };
  if (cursor.at !== 0) return "";
  return ["a"][copy.at].trim(); // expect: bounds
}

export function witness(): boolean {
  const cursor = { at: 5 };
  label(cursor, (function* () { yield (cursor.at = 0); })());
  return false;
}
