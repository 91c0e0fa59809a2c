// preset: strict
async function load() {
  const get = () => late;
  const job = { then(done: (text: string) => void) { done(get()); } }; // expect: init
  await job;
  const late = "a";
  return late;
}

export async function witness(): Promise<boolean> {
  return (await load()) !== "a";
}
