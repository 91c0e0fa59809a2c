// preset: strict
class Names extends Array<string> {}

export function witness(): void {
  const names = new Names(3); // expect: bounds
  for (const name of names) name.trim();
}
