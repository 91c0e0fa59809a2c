// preset: strict
function label(key: string) {
  const row = { name: "a", [key]: 5 }; // expect: variance
  return row.name.trim();
}
export function witness() { label("name"); return false; }
