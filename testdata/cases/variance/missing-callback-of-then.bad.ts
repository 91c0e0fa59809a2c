// preset: strict
function run(steps: ((n: number) => string)[]): Promise<string> {
  return Promise.resolve(1).then(steps[0]); // expect: variance
}

export async function witness(): Promise<void> {
  (await run([])).trim();
}
