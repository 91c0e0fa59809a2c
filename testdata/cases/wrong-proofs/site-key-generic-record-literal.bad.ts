// preset: strict
function label<K extends string>(names: Record<K, string>, key: K): string {
  return names[key].trim();
}

export function first(): string {
  const names: Record<string, string> = {};
  return label<string>(names, "a"); // expect: key
}

export function witness(): boolean {
  return first() === "";
}
