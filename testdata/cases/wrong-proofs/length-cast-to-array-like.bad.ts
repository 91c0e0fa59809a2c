// preset: strict
export function witness() {
  Array.from({ length: 2 } as ArrayLike<string>, text => text.trim()); // expect: cast
  return false;
}
