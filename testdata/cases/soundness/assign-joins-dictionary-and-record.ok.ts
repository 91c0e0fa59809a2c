// preset: strict
export function headers(base: Record<string, string>, size: { length: string }): Record<string, string> {
  return Object.assign({}, base, size);
}
export function witness() {
  Object.values(headers({}, { length: "1" })).forEach((value) => value.trim());
  return false;
}
