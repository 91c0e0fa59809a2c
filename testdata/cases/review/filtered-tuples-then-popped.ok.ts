// preset: strict
const isFilled = <T,>(list: T[]): list is [T, ...T[]] => list.length > 0;

export function witness() {
  const rows = [["a"]];
  const filled = rows.filter(isFilled);
  rows.forEach((row) => row.at(0));
  filled.forEach((row) => row[0].trim());
}
