// preset: strict
const isFilled = <T,>(list: T[]): list is [T, ...T[]] => list.length > 0;

export function witness() {
  const rows = [["a"]];
  const filled = rows.filter(isFilled); // expect: variance
  rows.forEach((row) => row.pop());
  filled.forEach((row) => row[0].trim());
}
