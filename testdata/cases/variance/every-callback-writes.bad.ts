// preset: strict
function trimAll(names: (string | null)[]): string[] {
  const isComplete = names.every((name, i, all): name is string => { // expect: variance
    all[i] = null;
    return name !== null;
  });
  return isComplete ? names.map((name) => name.trim()) : [];
}

export function witness(): void {
  trimAll(["a"]);
}
