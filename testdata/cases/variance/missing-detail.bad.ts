// preset: strict
function event(texts: string[]): CustomEvent<string> {
  return new CustomEvent<string>("text", { detail: texts[0] }); // expect: variance
}

export function witness(): void {
  event([]).detail.trim();
}
