// preset: strict
export function witness() {
  const row: [number, ...string[]] = [1];
  row.push("a");
  return typeof row[0] !== "number";
}
