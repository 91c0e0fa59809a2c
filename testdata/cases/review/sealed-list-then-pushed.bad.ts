// preset: strict
export function witness() {
  const names = Object.seal(["a"]); // expect: immutability
  names.push("b");
}
