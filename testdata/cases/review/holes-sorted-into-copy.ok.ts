// preset: strict
export function witness() {
  const names = new Array<string>(3).fill("a");
  names.toSorted().forEach((name) => name.trim());
}
