// preset: strict
export function names(): string[] {
  return Array.from({ 0: "a", length: 1 }).map((name) => name.trim());
}

export function witness(): boolean {
  return names().length < 0;
}
