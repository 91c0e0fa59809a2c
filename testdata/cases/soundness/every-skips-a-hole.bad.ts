// preset: strict
export function witness(): boolean {
  const names = ["a", , "b"];
  if (!names.every((name) => name !== undefined)) return false; // expect: variance
  for (const name of names) name.trim();
  return false;
}
