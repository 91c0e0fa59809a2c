// preset: strict
export function witness() {
  const rows = ["a"].flatMap<[string, number]>(name => [[name, 1] as [string, number]]);
  for (const [, n] of rows) n.toFixed();
  return false;
}
