// preset: strict
function spell(n: number) {
  if (!Number.isFinite(n)) return "0";
  return `${n}` as `${number}`;
}
export function witness() { return Number.isNaN(Number(spell(NaN))); }
