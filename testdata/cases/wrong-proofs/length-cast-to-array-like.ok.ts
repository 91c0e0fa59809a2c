// preset: strict
export function witness() {
  Array.from(["a"] as ArrayLike<string>, text => text.trim());
  return false;
}
