// preset: strict
export function witness() {
  const cells: (string | number)[] = ["1"];
  const ones = cells.filter((cell) => cell === 1);
  return ones.map((one) => one.toFixed()).length < 0;
}
