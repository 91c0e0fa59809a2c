// preset: strict
export function widths(text: string): string {
  return text.replace(/a/, (...parts: string[]) => String(parts.every((part) => typeof part === "string"))); // expect: any
}

export function witness(): boolean {
  return widths("a") === "false";
}
