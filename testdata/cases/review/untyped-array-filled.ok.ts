// preset: strict
export function witness() {
  const loose = new Array(2);
  loose.fill("a");
  const names: string[] = loose;
  names.forEach((name) => name.trim());
}
