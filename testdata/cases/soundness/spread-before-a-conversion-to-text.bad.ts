// preset: strict
export function label(cursor: { at: number }, name: object): string {
  const copy = { ...cursor, text: `${name}` };
  if (cursor.at !== 0) return "";
  return ["a"][copy.at].trim(); // expect: bounds
}

export function witness(): boolean {
  const cursor = { at: 5 };
  label(cursor, { toString: () => String((cursor.at = 0)) });
  return false;
}
