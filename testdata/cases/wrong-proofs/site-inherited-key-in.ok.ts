// preset: strict
export function lookUp(key: string): string {
  const names: Record<string, string> = { a: "x" };
  return Object.hasOwn(names, key) ? (names[key] as string) : "";
}

export function witness(): boolean {
  return typeof lookUp("constructor") !== "string";
}
