// preset: strict
export function lookUp(key: string): string {
  const names: Record<string, string> = { a: "x" };
  if (Object.hasOwn(names, key)) return names[key].trim();
  return "";
}

export function witness(): boolean {
  return lookUp("constructor") !== "";
}
