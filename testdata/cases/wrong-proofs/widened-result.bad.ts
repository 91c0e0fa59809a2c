// preset: strict
const names: string[] = ["a"];
function all() { return names; }
function pad(source: () => (string | null)[]) { source().push(null); }
export function witness() {
  pad(all); // expect: variance
  names.forEach(name => name.trim());
  return false;
}
