// preset: strict
export function witness() {
  const names = new Array<string>(3);
  names.toSorted().forEach((name) => name.trim()); // expect: bounds
}
