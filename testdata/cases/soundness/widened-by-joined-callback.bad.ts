// preset: strict
export function clear(users: { name: string }[] | { name: string | null }[]): void {
  users.forEach((user) => { // expect: variance
    user.name = null;
  });
}
export function witness() {
  const user = { name: "Ann" };
  clear([user]);
  user.name.trim();
  return false;
}
