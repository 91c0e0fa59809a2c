export function sizes(names: (string | null)[]): number[] {
  return names.filter((name): name is string => !!name).map((name) => name.length);
}
export function witness(): boolean {
  return sizes(["a", "", null]).length !== 1;
}
