// preset: strict
function loosen<K extends string>(table: Record<K, string>): Record<K, string | null> {
  return table; // expect: variance
}

export function witness(): void {
  const names = { first: "a" };
  loosen(names).first = null;
  names.first.trim();
}
