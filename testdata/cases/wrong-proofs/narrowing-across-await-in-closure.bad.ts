// preset: strict
export async function witness() {
  let name: string | null = "a";
  const run = async () => {
    if (!name) return;
    await 0;
    name.trim(); // expect: narrowing
    await 0;
  };
  const running = run();
  name = null;
  await running;
  return false;
}
