// preset: strict
export function echo(key: string): string {
  const seen: Record<string, string> = Object.create(null);
  seen[key] = "a";
  return seen[key].trim();
}

export function witness(): boolean {
  return echo("__proto__") === "";
}
