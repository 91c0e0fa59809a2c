// preset: strict
export function copy(options?: { name: string }) {
  return Object.assign({ name: "" }, options);
}
export function witness() {
  copy().name.trim();
  return false;
}
