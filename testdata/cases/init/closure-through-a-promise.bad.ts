// preset: strict
async function load() {
  const run = await Promise.resolve().then(() => () => late.trim());
  run(); // expect: init
  const late = "a";
  return late;
}

export async function witness(): Promise<boolean> {
  return (await load()) !== "a";
}
