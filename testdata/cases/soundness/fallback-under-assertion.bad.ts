// preset: strict
export function first(names: string[]): string {
  return (names[0] ?? 5)!.trim(); // expect: bounds
}

export function witness(): boolean {
  return first([]) === "?";
}
