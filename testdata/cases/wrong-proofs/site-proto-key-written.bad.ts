// preset: strict
export function echo(key: string): string {
  const seen: Record<string, string> = {};
  seen[key] = "a";
  return seen[key].trim(); // expect: key
}

export function witness(): boolean {
  return echo("__proto__") === "";
}
