// preset: strict
export function parts(text: string): string[] {
  const match = /a/.exec(text);
  return match ? Array.from(match) : [];
}

export function witness(): boolean {
  return parts("a").some((part) => typeof part !== "string");
}
