// preset: strict
function replaced(names: string[], index: number, name: string | undefined): string[] {
  return Object.assign([...names], { [index]: name }); // expect: variance
}

export function witness(): void {
  replaced(["a"], 0, undefined).map((name) => name.trim());
}
