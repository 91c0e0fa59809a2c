// preset: strict
export function label(given: { text?: string }): string {
  const merged = { text: "none", ...given } satisfies { text?: string }; // expect: variance
  return merged.text.trim();
}
export function witness() {
  label({ text: undefined });
  return false;
}
