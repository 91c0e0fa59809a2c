// preset: strict
function flip(cells: (string | number)[]) { cells.reverse(); }
export function witness() {
  const row: [string, ...number[]] = ["a", 1];
  flip(row); // expect: variance
  return row[0].trim() === "";
}
