export function initial(wanted: string | undefined, names: string[]): string {
  if (names.length === 0) return "";
  if (wanted === names[0]) return wanted as string;
  return "";
}

export function witness(): boolean {
  return initial(undefined, []).length < 0;
}
