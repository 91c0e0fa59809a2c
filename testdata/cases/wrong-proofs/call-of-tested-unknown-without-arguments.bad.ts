// preset: strict
function force(value: unknown) {
  return typeof value === "function" ? (void value(), true) : false;
}
export function witness() {
  force((text: string) => text.trim()); // expect: variance
  return false;
}
