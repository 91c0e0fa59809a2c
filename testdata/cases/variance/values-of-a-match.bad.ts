// preset: strict
export function parts(text: string): string[] {
  const match = /a/.exec(text);
  return match ? Object.values(match) : []; // expect: variance
}

export function witness(): boolean {
  return parts("a").some((part) => typeof part !== "string");
}
