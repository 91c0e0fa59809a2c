// preset: strict
export function witness(): boolean {
  const user = { name: "Ann", age: 30 };
  const seen: { name: string; guest?: true } | { name: string | null; age: number } = user;
  if ("age" in seen) seen.name = "Bob";
  return user.name === null;
}
