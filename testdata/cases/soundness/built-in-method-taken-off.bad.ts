// preset: strict
function allows({ has }: { has: (name: string) => boolean }): boolean {
  return has("a");
}
export function witness() {
  const names = new Set<string>();
  return allows(names); // expect: variance
}
