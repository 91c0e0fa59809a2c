// preset: strict
async function run() {
  const user = { name: "a" };
  const found = await new Promise<{ name: string | null }>((resolve) => setTimeout(resolve, 0, { ...user }));
  found.name = null;
  user.name.trim();
}

export async function witness() {
  await run();
  return false;
}
