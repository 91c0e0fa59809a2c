// preset: strict
export function label(given: { text?: string }): string {
  const merged = { ...given, text: given.text ?? "none" } satisfies { text?: string };
  return merged.text.trim();
}
export function witness() {
  label({ text: undefined });
  return false;
}
