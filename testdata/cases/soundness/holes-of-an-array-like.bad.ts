// preset: strict
export function names(): string[] {
  return Array.from({ 0: "a", length: 2 }).map((name) => name.trim()); // expect: bounds
}

export function witness(): boolean {
  return names().length < 0;
}
