// preset: strict
function spell(n: number) {
  return `${n}` as `${number}`; // expect: cast
}
export function witness() { return Number.isNaN(Number(spell(NaN))); }
