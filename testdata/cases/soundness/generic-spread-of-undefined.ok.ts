// preset: strict
function merged<A, B>(first: A, second: B) {
  return { ...first, ...second };
}
export function named(options?: { name: string }) {
  return merged({ id: 1 }, options ?? { name: "" });
}
export function witness() {
  named().name.trim();
  return false;
}
