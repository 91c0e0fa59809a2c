// preset: strict
function clear(user: { name: string | null }): void {
  user.name = null;
}
function clearAll<T extends { name: string | null }>(users: T[]): void {
  users.forEach(clear);
}
export function witness() {
  const user: { name: string } = { name: "Ann" };
  clearAll([user]); // expect: variance
  user.name.trim();
  return false;
}
