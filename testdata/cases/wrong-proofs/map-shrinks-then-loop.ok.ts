// preset: strict
export function witness() {
  const names = ["a", "b"];
  const copies = names.map(name => { return name; });
  for (const name of copies) name.trim();
  return false;
}
