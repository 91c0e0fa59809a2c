// preset: strict
async function load() {
  const get = () => late;
  const job = { then(done: (text: string) => void) { done(get()); } };
  const late = "a";
  await job;
  return late;
}

export async function witness(): Promise<boolean> {
  return (await load()) !== "a";
}
