// preset: strict
export function prepend(pair: [string, ...string[]]): void {
  pair.unshift("b");
}

export function witness(): boolean {
  const pair: [string, ...string[]] = ["a"];
  prepend(pair);
  return pair[0].trim() === "";
}
