// preset: strict
export function lookUp(key: string): string {
  const names: Record<string, string> = { a: "x" };
  return key in names ? (names[key] as string) : ""; // expect: cast|key
}

export function witness(): boolean {
  return typeof lookUp("constructor") !== "string";
}
