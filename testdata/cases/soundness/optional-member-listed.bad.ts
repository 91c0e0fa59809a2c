// preset: strict
export function query(filter: { name: string; tag?: string }): string[] {
  return Object.entries(filter) // expect: variance
    .filter(([, value]) => value !== "")
    .map(([key, value]) => `${key}=${value.trim()}`);
}
export function witness() {
  query({ name: "a", tag: undefined });
  return false;
}
