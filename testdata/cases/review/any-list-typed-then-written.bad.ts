// preset: strict
export function witness() {
  const loose: any[] = [];
  const names: string[] = loose; // expect: variance
  loose.push(1);
  names.forEach((name) => name.trim());
}
