// preset: strict
function size<K extends string>(names: Record<K, string>, key: K): number {
  return names[key].length;
}

export function sizeOf(names: Record<string, string>): number {
  return size<string>(names, "a"); // expect: key
}

export function witness(): boolean {
  return sizeOf({}) === 0;
}
