async function main(): Promise<number> {
  await Promise.resolve();
  return SIZES.length;
}

const done = main();
const SIZES = [1];

export async function witness(): Promise<boolean> {
  return (await done) !== 1;
}
