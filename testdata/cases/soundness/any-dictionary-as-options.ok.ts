// preset: strict
export function options(raw: Record<string, string>): { readonly name?: string } {
  return raw;
}
export function witness() {
  options({ name: "a" }).name?.trim();
  return false;
}
