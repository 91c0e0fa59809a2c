// preset: strict
export function witness() {
  const names = new Array<string>(2).fill("b");
  names[0] = "a";
  names.reverse();
  names[0].trim();
  return false;
}
