export function tags(all: (string | null)[]): string[] {
  const distinct = new Set(all.filter(Boolean));
  return [...distinct] as string[];
}

export function witness(): boolean {
  return tags(["a", null, "a"]).some((tag) => tag.length !== 1);
}
