// preset: strict
function trim(pair: [string, string], front: boolean) {
  pair[front ? "shift" : "pop"](); // expect: variance
  return pair[1].trim();
}
export function witness() { return trim(["a", "b"], true) === ""; }
