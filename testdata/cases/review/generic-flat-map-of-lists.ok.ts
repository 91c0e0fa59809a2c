// preset: strict
function present<T>(items: (T | null)[]): T[] { return items.flatMap((item) => (item === null ? [] : [item])); }
export function witness() {
  const rows = present([["a"]]);
  return rows.map((row) => row.join()).length < 0;
}
