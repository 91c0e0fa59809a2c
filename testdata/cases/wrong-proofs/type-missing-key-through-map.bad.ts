export function sizes(names: Record<string, string>, ids: string[]): number[] {
  return ids.map((id) => names[id]).map((name) => name!.length); // expect: nonnull
}

export function witness(): boolean {
  return sizes({}, ["a"]).length === 0;
}
