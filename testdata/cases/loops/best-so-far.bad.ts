export function longest(names: string[]): string {
  if (names.length === 0) return "";
  let best: string | undefined;
  for (const name of names) {
    if (name.length > (best?.length ?? 0)) best = name;
  }
  return best!; // expect: nonnull
}

export function witness(): boolean {
  return longest([""]).length < 0;
}
