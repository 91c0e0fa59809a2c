// preset: strict
export function widths(text: string): string {
  return text.replace(/a/, (...parts: unknown[]) => String(parts.every((part) => typeof part === "string" || true)));
}

export function witness(): boolean {
  return widths("a") === "false";
}
