export function widths(names: (string | undefined)[]): number[] {
  if (!names.every(Boolean)) return [];
  return names.map((name) => name!.length);
}

export function witness(): boolean {
  return widths(["a", undefined]).length < 0;
}
