// preset: strict
export function label(user: { name: string }, visit: (user: { name: string | null }) => void): string {
  visit(user); // expect: variance
  return user.name.trim();
}

export function witness(): boolean {
  return label({ name: "a" }, (user) => void (user.name = null)) !== "a";
}
