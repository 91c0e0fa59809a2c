// preset: strict
async function clear<T extends { name: string | null }>(pending: Promise<T>) {
  (await pending).name = null;
}

export async function witness() {
  const user = { name: "a" };
  await clear(Promise.resolve(user)); // expect: variance
  user.name.trim();
}
