// preset: strict
export async function witness() {
  const names = new Array<string>(3);
  for await (const name of names) name.trim(); // expect: bounds
}
