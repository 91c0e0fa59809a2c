// preset: strict
function pad(text: string, filler = " "): string {
  return text + filler.trim();
}

function all(texts: string[], change: (text: string) => string): string[] {
  return texts.map(change);
}

export function padded(texts: string[]): string[] {
  return all(texts, pad); // expect: variance
}

export function witness(): boolean {
  return padded(["a"]).length !== 1;
}
