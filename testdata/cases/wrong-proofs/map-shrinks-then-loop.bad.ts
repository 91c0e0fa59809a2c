// preset: strict
export function witness() {
  const names = ["a", "b"];
  const copies = names.map(name => { names.pop(); return name; });
  for (const name of copies) name.trim(); // expect: bounds
  return false;
}
