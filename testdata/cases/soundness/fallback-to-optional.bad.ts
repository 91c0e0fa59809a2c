// preset: strict
export function first(names: string[], fallback?: string): string {
  return (names[0] ?? fallback).trim(); // expect: bounds
}

export function witness(): boolean {
  return first([]) === "?";
}
