// preset: strict
const names: string[] = ["a"];
const store = { all() { return names; } };
function pad(source: { all(): (string | null)[] }) { source.all().push(null); }
export function witness() {
  pad(store); // expect: variance
  names.forEach(name => name.trim());
  return false;
}
