// preset: strict
async function clear<T extends { name: string | null }>(pending: Promise<T>) {
  (await pending).name = "";
}

export async function witness() {
  const user = { name: "a" };
  await clear(Promise.resolve(user));
  user.name.trim();
}
