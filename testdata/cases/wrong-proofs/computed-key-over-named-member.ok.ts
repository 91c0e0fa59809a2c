// preset: strict
function label(key: string) {
  const row = { [key]: 5, name: "a" };
  return row.name.trim();
}
export function witness() { label("name"); return false; }
