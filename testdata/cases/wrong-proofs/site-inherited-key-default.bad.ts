// preset: strict
export function lookUp(key: string): string {
  const names: Record<string, string> = { a: "x" };
  const { [key]: name = "" } = names; // expect: key
  return name.trim();
}

export function fixed(): string {
  const names: Record<string, string> = { a: "x" };
  return (names["constructor"] ??= "") as string; // expect: key|cast
}

export function witness(): boolean {
  return lookUp("constructor") === "";
}
