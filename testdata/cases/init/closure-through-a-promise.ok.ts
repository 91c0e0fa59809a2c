// preset: strict
async function load() {
  const run = await Promise.resolve().then(() => () => late.trim());
  const late = "a";
  run();
  return late;
}

export async function witness(): Promise<boolean> {
  return (await load()) !== "a";
}
