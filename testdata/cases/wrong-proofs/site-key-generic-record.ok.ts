// preset: strict
function size<K extends string>(names: Record<K, string>, key: K): number {
  return names[key].length;
}

export function sizeOf(names: Record<"a", string>): number {
  return size<"a">(names, "a");
}

export function witness(): boolean {
  return sizeOf({ a: "x" }) === 0;
}
