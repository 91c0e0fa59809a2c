// preset: strict
export function witness() {
  const loose = new Array(2);
  loose.fill(1);
  const names: string[] = loose; // expect: any
  names.forEach((name) => name.trim());
}
