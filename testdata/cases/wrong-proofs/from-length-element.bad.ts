// preset: strict
export function witness() {
  Array.from({ length: 2 }, (text: string, i) => text.trim()); // expect: variance
  return false;
}
