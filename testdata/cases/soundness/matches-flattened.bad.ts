// preset: strict
export function parts(text: string): string[] {
  return [...text.matchAll(/(\w)=(\d)?/g)].flat(); // expect: variance
}

export function witness(): boolean {
  return parts("a= b=1").some((part) => part === undefined);
}
