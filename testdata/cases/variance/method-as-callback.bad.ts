// preset: strict
class Prefixer {
  prefix = "#";

  apply(text: string): string {
    return this.prefix + text;
  }
}

export function tags(words: string[]): string[] {
  const prefixer = new Prefixer();
  return words.map(prefixer.apply); // expect: variance
}

export function witness(): boolean {
  return tags(["a"]).join() !== "#a";
}
