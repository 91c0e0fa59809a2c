export function longest(names: string[]): string {
  if (names.length === 0) return "";
  let best: string | undefined;
  for (const name of names) {
    if (best === undefined || name.length > best.length) best = name;
  }
  return best!;
}

export function witness(): boolean {
  return longest([""]).length < 0;
}
