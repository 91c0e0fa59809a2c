// preset: strict
class Names extends Array<string> {}
export function witness() {
  const names = new Names(3).fill("a", 0, 1); // expect: bounds
  for (const name of names) name.trim();
}
