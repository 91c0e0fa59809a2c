// preset: strict
export function witness() {
  const row: [string, ...number[]] = ["a"];
  const cells: (string | number)[] = row;
  cells.push(1);
  row[1]?.toFixed();
}
