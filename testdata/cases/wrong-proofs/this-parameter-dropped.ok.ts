// preset: strict
function label(this: { name: string }) { return this.name.trim(); }
export function witness() {
  [1].map(label, { name: "a" });
  return false;
}
