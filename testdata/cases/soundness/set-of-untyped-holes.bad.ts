// preset: strict
export function witness() {
  const names = new Set<string>(Array(2)); // expect: any
  names.forEach((name) => name.trim());
  return false;
}
