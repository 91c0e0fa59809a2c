// preset: strict
export function witness() {
  const names = new Array<string>(3);
  Array.from(names, (_, index) => index);
}
