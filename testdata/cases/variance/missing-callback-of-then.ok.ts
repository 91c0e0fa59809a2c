// preset: strict
function run(steps: ((n: number) => string)[]): Promise<string> {
  if (steps.length === 0) return Promise.resolve("");
  return Promise.resolve(1).then(steps[0]);
}

export async function witness(): Promise<void> {
  (await run([])).trim();
}
