// preset: strict
export function witness(): boolean {
  const user = { name: "Ann", age: 30 };
  const seen: { name: string; guest?: true } | { name: string | null; age: number } = user; // expect: variance
  if ("age" in seen) seen.name = null;
  return user.name === null;
}
