// preset: strict
export function prepend(pair: [string, number]): void {
  pair.unshift(0); // expect: variance
}

export function witness(): boolean {
  const pair: [string, number] = ["a", 1];
  prepend(pair);
  return pair[0].trim() === "";
}
