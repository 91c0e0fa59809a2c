export function names(text: string): string[] {
  return Array.from(text.matchAll(/(\w+)?=/g), (found) => found[1].trim()); // expect: bounds
}
export function witness(): boolean {
  return names("a= =").length !== 1;
}
