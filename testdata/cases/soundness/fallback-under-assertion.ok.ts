// preset: strict
export function first(names: string[]): string {
  return (names[0] ?? "5")!.trim();
}

export function witness(): boolean {
  return first([]) === "?";
}
