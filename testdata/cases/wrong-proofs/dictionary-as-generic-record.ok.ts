// preset: strict
function zeroes<K extends string>(keys: K[]): Record<string, number | undefined> {
  const counts: Record<string, number> = {};
  return counts;
}
export function witness() { zeroes(["a"]).a?.toFixed(); return false; }
