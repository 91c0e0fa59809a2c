// preset: strict
function negate<T extends number | bigint>(n: T): number {
  return -Number(n);
}
export function witness() { negate(1n).toFixed(); return false; }
