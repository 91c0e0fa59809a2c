// preset: strict
export function later(user: { name: string }) {
  return new Promise<{ name: string | null }>((resolve) => resolve({ ...user }));
}
export async function witness() {
  const user = { name: "Ann" };
  (await later(user)).name = null;
  user.name.trim();
  return false;
}
