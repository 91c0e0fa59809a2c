// preset: strict
function add(names: readonly string[] | string[]) {
  if ("push" in names) [...names].push("x");
}
export function witness() { add(Object.freeze(["a"])); return false; }
