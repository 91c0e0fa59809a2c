// preset: strict
const word = /^\w+$/;

export function words(texts: string[]): string[] {
  return texts.filter(word.test); // expect: variance
}

export function witness(): boolean {
  return words(["a"]).length === 0;
}
