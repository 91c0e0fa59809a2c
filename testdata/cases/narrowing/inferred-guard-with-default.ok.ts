// preset: strict
export function witness(): void {
  const names: (string | undefined)[] = [undefined];
  names.filter((name) => name !== undefined).map((name) => name.trim());
}
