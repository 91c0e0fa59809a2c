// preset: strict
export function copy(options?: { name: string }) {
  return Object.assign({}, options); // expect: variance
}
export function witness() {
  copy().name.trim();
  return false;
}
