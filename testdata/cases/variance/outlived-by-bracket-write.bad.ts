// preset: strict
type User = { name: string | null };
const isNamed = (user: User): user is User & { name: string } => user.name !== null;
export function greet(user: User, hook: () => void) {
  if (isNamed(user)) { // expect: variance
    const named = user;
    hook();
    named.name.trim();
  }
}
export function witness() {
  const user: User = { name: "a" };
  greet(user, () => {
    user["name"] = null;
  });
}
