// preset: strict
export function witness() {
  const row: [number, ...string[]] = [1];
  row.push(2); // expect: variance
  const [, ...cells] = row;
  cells.forEach((cell) => cell.trim());
}
