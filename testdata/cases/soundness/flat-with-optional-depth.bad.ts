// preset: strict
export function words(depth?: 2): string[] {
  return [[["a"]]].flat(depth); // expect: variance
}
export function witness() {
  words().forEach((word) => word.trim());
  return false;
}
