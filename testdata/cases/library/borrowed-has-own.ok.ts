// preset: strict
const has = Object.prototype.hasOwnProperty;

export function width(names: Record<string, string>, key: string): number {
  if (!has.call(names, key)) return 0;
  return names[key].length;
}

export function witness(): boolean {
  return width({}, "a") < 0;
}
