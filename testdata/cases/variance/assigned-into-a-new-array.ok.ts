// preset: strict
function replaced(names: string[], index: number, name: string): string[] {
  return Object.assign([...names], { [index]: name });
}

export function witness(): void {
  replaced(["a"], 0, "b").map((name) => name.trim());
}
