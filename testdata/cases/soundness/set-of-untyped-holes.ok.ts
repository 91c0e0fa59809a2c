// preset: strict
export function witness() {
  const names = new Set<string>(Array(2).fill("a"));
  names.forEach((name) => name.trim());
  return false;
}
