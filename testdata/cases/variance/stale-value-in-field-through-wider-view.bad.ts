// preset: strict
class Collector {
  first = (texts: string[]): string => (texts.length > 0 ? texts[0] : "");
  collect = (into: (string | null)[], source: { text: string | null }, tick: () => void): void => {
    if (source.text === null) return;
    tick();
    into.push(source.text);
  };
}

export function witness(): void {
  const texts: string[] = [];
  const source: { text: string | null } = { text: "a" };
  new Collector().collect(texts, source, () => (source.text = null)); // expect: variance
  texts.map((text) => text.trim());
}
