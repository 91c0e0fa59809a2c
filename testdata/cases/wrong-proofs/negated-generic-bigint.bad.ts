// preset: strict
function negate<T extends number | bigint>(n: T): number {
  return -n; // expect: variance
}
export function witness() { negate(1n).toFixed(); return false; }
