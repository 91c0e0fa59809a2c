// preset: strict
export function trimAll(names: (string | null)[], log: () => void): string[] {
  if (!names.every((name) => name !== null)) return []; // expect: variance
  log();
  return names.map((name) => name.trim());
}

export function witness(): void {
  const names: (string | null)[] = ["a"];
  trimAll(names, () => names.push(null));
}
