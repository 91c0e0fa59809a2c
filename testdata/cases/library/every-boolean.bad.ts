export function widths(names: (string | undefined)[]): number[] {
  if (!names.some(Boolean)) return [];
  return names.map((name) => name!.length); // expect: nonnull
}

export function witness(): boolean {
  return widths(["a", undefined]).length < 0;
}
