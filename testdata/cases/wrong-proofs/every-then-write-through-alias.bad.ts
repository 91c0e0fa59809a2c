// preset: strict
export function witness() {
  const names: (string | null)[] = ["a"];
  const alias = names;
  if (names.every(name => name !== null)) { // expect: variance
    alias.push(null);
    names.forEach(name => name.trim());
  }
  alias.push(null);
  return false;
}
