// preset: strict
export function options(raw: Record<string, any>): { readonly name?: string } {
  return raw; // expect: any
}
export function witness() {
  options({ name: 1 }).name?.trim();
  return false;
}
