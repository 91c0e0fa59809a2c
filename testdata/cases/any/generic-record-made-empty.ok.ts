// preset: strict
function table<K extends string>(_key: K) {
  const made: Partial<Record<K, string>> = Object.create(null);
  return made;
}

export function witness(): void {
  table("a").a?.trim();
}
