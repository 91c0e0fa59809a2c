// preset: strict
export function parts(text: string): number {
  const all = [...text.matchAll(/(\w)=(\d)/g)].flatMap((match) => match);
  return all.reduce((size, part) => size + part.length, 0);
}

export function witness(): boolean {
  return parts("a= b=1") < 0;
}
