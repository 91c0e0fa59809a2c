// preset: strict
export function witness() {
  const row: [number, ...string[]] = [1];
  row.push("a");
  const [, ...cells] = row;
  cells.forEach((cell) => cell.trim());
}
