// preset: strict
function clear(user: { name: string | null }): void {
  user.name = null;
}
function clearAll<T extends { name: string | null }>(users: T[]): void {
  users.forEach(clear);
}
export function witness() {
  const user: { name: string | null } = { name: "Ann" };
  clearAll([user]);
  user.name?.trim();
  return false;
}
