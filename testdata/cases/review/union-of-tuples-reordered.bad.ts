// preset: strict
function first(row: [string, number] | [string, boolean]) {
  row.reverse(); // expect: variance
  return row[0].trim();
}
export function witness() { return first(["a", 1]) === ""; }
