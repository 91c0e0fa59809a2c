// preset: strict
function add(names: readonly string[] | string[] | { name: string }) {
  if (!Array.isArray(names)) return;
  const list = names; // expect: immutability
  list.push("a");
}
export function witness() { add(Object.freeze(["a"])); return false; }
