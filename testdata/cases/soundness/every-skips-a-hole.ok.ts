// preset: strict
export function witness(): boolean {
  const names = ["a", undefined, "b"];
  if (!names.every((name) => name !== undefined)) return false;
  for (const name of names) name.trim();
  return false;
}
