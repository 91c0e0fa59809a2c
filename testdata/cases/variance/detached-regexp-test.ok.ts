// preset: strict
const word = /^\w+$/;

export function words(texts: string[]): string[] {
  return texts.filter((text) => word.test(text));
}

export function witness(): boolean {
  return words(["a"]).length === 0;
}
