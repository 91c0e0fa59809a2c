// preset: strict
function first(row: [string, string] | [string, string, string]) {
  row.reverse();
  return row[0].trim();
}
export function witness() { return first(["a", "b"]) === ""; }
