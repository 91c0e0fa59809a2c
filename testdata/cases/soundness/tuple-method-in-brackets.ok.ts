// preset: strict
export function witness() {
  const pair: [number, string] = [1, "a"];
  pair["join"]();
  pair[1].trim();
  return false;
}
