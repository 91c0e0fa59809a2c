// preset: strict
export function witness() {
  const names: (string | null)[] = ["a"];
  function clear() { names.fill(null); }
  if (names.every(name => name !== null)) { // expect: variance
    const present = names;
    clear();
    present.forEach(name => name.trim());
  }
  return false;
}
