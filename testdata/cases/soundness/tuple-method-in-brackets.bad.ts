// preset: strict
export function witness() {
  const pair: [number, string] = [1, "a"];
  pair["pop"](); // expect: variance
  pair[1].trim();
  return false;
}
