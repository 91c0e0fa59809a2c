// preset: strict
export function environments(bases: Record<string, string>[]): Record<string, string>[] {
  const all = bases.map((base) => ({ ...base, MODE: "test" }));
  return all;
}
export function witness() {
  for (const env of environments([{ HOME: "/" }])) Object.values(env).forEach((value) => value.trim());
  return false;
}
