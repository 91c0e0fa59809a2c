// preset: strict
class Names extends Array<string> {}

export function witness(): void {
  const names = new Names("a", "b");
  for (const name of names) name.trim();
}
