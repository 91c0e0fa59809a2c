// preset: strict
export function witness() {
  [1].forEach(function (this: { name: string }) { this.name.trim(); }, { name: "a" });
  return false;
}
