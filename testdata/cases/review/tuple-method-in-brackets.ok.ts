// preset: strict
function trim(pair: [string, string], front: boolean) {
  [...pair, ""].slice()[front ? "shift" : "pop"]();
  return pair[1].trim();
}
export function witness() { return trim(["a", "b"], true) === ""; }
