// preset: strict
export function enlist(user: { name: string }, list: { name: string | null }[]): void {
  list.push(user); // expect: variance
}
export function witness() {
  const user = { name: "Ann" };
  const list: { name: string | null }[] = [];
  enlist(user, list);
  for (const item of list) item.name = null;
  user.name.trim();
  return false;
}
