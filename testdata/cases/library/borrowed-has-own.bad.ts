// preset: strict
const has = Object.prototype.hasOwnProperty;

export function width(names: Record<string, string>, key: string): number {
  if (!has.call({ [key]: 1 }, key)) return 0;
  return names[key].length; // expect: key
}

export function witness(): boolean {
  return width({}, "a") < 0;
}
