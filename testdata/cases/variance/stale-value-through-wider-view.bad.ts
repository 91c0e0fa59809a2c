// preset: strict
function collect(into: (string | null)[], source: { text: string | null }, tick: () => void): void {
  if (source.text === null) return;
  tick();
  into.push(source.text);
}

export function witness(): void {
  const texts: string[] = [];
  const source: { text: string | null } = { text: "a" };
  collect(texts, source, () => (source.text = null)); // expect: variance
  texts.map((text) => text.trim());
}
