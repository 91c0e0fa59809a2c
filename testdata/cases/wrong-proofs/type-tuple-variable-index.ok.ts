// preset: strict
export function reset(row: [string, number]): void {
  for (let i = 1; i < 2; i++) row[i] = 0;
}

export function witness(): boolean {
  const row: [string, number] = ["a", 1];
  reset(row);
  return typeof row[0] !== "string";
}
