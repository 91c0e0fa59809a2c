// preset: strict
export function lookUp(key: string): string {
  const names: Record<string, string> = { a: "x" };
  if (names[key]) return names[key].trim(); // expect: key
  return "";
}

export function witness(): boolean {
  return lookUp("constructor") === "";
}
