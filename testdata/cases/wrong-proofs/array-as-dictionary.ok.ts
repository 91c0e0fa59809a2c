// preset: strict
function set(byId: Record<number, string>) { byId[3] = "b"; }
export function witness() {
  const names = ["a"];
  set({ 0: "a" });
  for (const name of names) name.trim();
  return false;
}
