// preset: strict
export function witness() {
  const row: [...string[], number] = [1];
  row.push("a"); // expect: variance
  return typeof row[row.length - 1] !== "number";
}
