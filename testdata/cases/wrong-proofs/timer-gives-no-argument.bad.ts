// preset: strict
async function run() {
  const word = await new Promise<string>((resolve) => setTimeout(resolve, 1)); // expect: variance
  word.trim();
}
export function witness() {
  return run();
}
