// preset: strict
function clear(row: [string, ...number[]]) {
  for (let i = 0; i < row.length; i++) row[i] = 0; // expect: variance
}

export function witness() {
  const row: [string, ...number[]] = ["a", 1];
  clear(row);
  row[0].trim();
}
