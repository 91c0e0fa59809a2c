// preset: strict
function zeroes<K extends string>(keys: K[]): Record<K, number> {
  const counts: Record<string, number> = {};
  return counts; // expect: variance
}
export function witness() { zeroes(["a"]).a.toFixed(); return false; }
