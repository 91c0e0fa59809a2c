// preset: strict
function append<T>(list: T[], ...items: T[]): T[] { return list.concat(items); }
export function witness() {
  const rows = append([["a"]], ["b"]);
  return rows.map((row) => row.join()).length < 0;
}
