// preset: strict
export function lookUp(key: string): string {
  const names: Record<string, string> = Object.create(null);
  const { [key]: name = "" } = names;
  return name.trim();
}

export function fixed(): string {
  const names: Record<string, string> = Object.create(null);
  return (names["constructor"] ??= "");
}

export function witness(): boolean {
  return lookUp("constructor") !== "";
}
