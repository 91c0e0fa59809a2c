// preset: strict
export function environments(bases: Record<string, string| undefined>[]): Record<string, string>[] {
  const all = bases.map((base) => ({ ...base, MODE: "test" }));
  return all; // expect: variance
}
export function witness() {
  for (const env of environments([{ HOME: undefined }])) Object.values(env).forEach((value) => value.trim());
  return false;
}
