// preset: strict
const PAIR = /(\w)=(\d)/g;

export function pairs(text: string): string[][] {
  const found = [...text.matchAll(PAIR)];
  return found;
}

export function witness(): boolean {
  return pairs("a= b=1").some((pair) => pair.some((part) => part === undefined));
}
