// preset: strict
function event(texts: string[]): CustomEvent<string> {
  if (texts.length === 0) return new CustomEvent("text", { detail: "" });
  return new CustomEvent<string>("text", { detail: texts[0] });
}

export function witness(): void {
  event([]).detail.trim();
}
