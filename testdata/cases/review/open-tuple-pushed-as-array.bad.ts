// preset: strict
export function witness() {
  const row: [string, ...number[]] = ["a"];
  const cells: (string | number)[] = row; // expect: variance
  cells.push("b");
  row[1]?.toFixed();
}
