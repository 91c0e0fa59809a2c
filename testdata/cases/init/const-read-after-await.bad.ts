async function main(): Promise<number> {
  return SIZES.length;
}

const done = main(); // expect: init
const SIZES = [1];

export async function witness(): Promise<boolean> {
  return (await done) !== 1;
}
