// preset: strict
function label<K extends string>(names: Record<K, string>, key: K): string {
  return names[key].trim();
}

export function first(): string {
  const names: Record<string, string> = { a: "x" };
  return label<string>(names, "a");
}

export function witness(): boolean {
  return first() === "";
}
