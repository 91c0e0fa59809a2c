// preset: strict
function clear(entry: { name: string } | { name?: string; id: number }) {
  delete entry.name; // expect: variance
}
export function witness() {
  const entry: { name: string } = { name: "" };
  clear(entry);
  return entry.name.trim() === "a";
}
