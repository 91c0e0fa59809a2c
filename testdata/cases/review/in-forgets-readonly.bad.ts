// preset: strict
function add(names: readonly string[] | string[]) {
  if ("push" in names) names.push("x"); // expect: immutability
}
export function witness() { add(Object.freeze(["a"])); return false; }
