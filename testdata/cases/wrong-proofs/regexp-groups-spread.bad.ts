// preset: strict
export function parts(text: string): Record<string, string> {
  const match = /(?<sign>-)?\d/.exec(text);
  return match ? { ...match.groups } : {}; // expect: variance
}

export function witness(): boolean {
  return Object.values(parts("1")).some((part) => part === undefined);
}
