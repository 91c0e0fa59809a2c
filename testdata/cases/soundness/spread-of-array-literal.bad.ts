// preset: strict
export function clear(user: { name: string }, isShown: boolean): void {
  const shown: { name: string | null }[] = [...(isShown ? [user] : [])]; // expect: variance
  for (const item of shown) item.name = null;
}
export function witness() {
  const user = { name: "Ann" };
  clear(user, true);
  user.name.trim();
  return false;
}
