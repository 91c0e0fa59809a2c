// preset: strict
function copy(names: (string | null)[]): string[] {
  return Object.assign([], names); // expect: variance
}

export function witness(): void {
  copy([null]).map((name) => name.trim());
}
