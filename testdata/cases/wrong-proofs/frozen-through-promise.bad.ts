// preset: strict
export async function witness() {
  const defaults = Object.freeze({ retries: 1 });
  const options: { retries: number } = await Promise.resolve(defaults); // expect: immutability
  options.retries++;
  return false;
}
