// preset: strict
function copy(names: (string)[]): string[] {
  return Object.assign([], names);
}

export function witness(): void {
  copy(["a"]).map((name) => name.trim());
}
