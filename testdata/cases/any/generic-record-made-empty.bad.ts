// preset: strict
function table<K extends string>(_key: K) {
  const made: Record<K, string> = Object.create(null); // expect: any
  return made;
}

export function witness(): void {
  table("a").a.trim();
}
