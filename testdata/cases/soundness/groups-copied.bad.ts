// preset: strict
export function size(text: string): number {
  const match = /(?<key>\w)=(?<value>\d)?/.exec(text);
  if (!match?.groups) return 0;
  const copy = { ...match.groups }; // expect: variance
  let size = 0;
  for (const name in copy) size += copy[name].length;
  return size;
}

export function witness(): boolean {
  return size("a=") < 0;
}
