// preset: strict
function label(this: { name: string }) { return this.name.trim(); }
export function witness() {
  [1].map(label); // expect: variance
  return false;
}
