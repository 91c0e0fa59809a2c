// preset: strict
export function witness() {
  const names = Object.seal(["a"]);
  names[0] = "b";
}
