// preset: strict
export function rename(user: { name: string }, name: string | null): string {
  Reflect.set(user, "name", name); // expect: variance
  return user.name.trim();
}

export function witness(): boolean {
  return rename({ name: "a" }, null) === "?";
}
