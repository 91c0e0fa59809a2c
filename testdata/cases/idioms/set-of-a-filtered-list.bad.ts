export function tags(all: (string | null)[]): string[] {
  const distinct = new Set(all.filter(Boolean));
  for (const tag of all) distinct.add(tag);
  return [...distinct] as string[]; // expect: cast
}

export function witness(): boolean {
  return tags(["a", null, "a"]).some((tag) => tag.length !== 1);
}
