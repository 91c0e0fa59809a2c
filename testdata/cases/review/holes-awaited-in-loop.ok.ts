// preset: strict
export async function witness() {
  const names = new Array<string>(3).fill("a");
  for await (const name of names) name.trim();
}
