// preset: strict
export function size(text: string): number {
  const match = /(?<key>\w)=(?<value>\d)/.exec(text);
  if (!match?.groups) return 0;
  const { key, ...others } = match.groups;
  return Object.values(others).reduce((size, part) => size + part.length, key.length);
}

export function witness(): boolean {
  return size("a=") < 0;
}
