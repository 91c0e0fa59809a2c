export function initial(wanted: string | undefined, names: string[]): number {
  if (names.length === 0) return 0;
  if (wanted === names[0]) return wanted.length;
  return 0;
}

export function witness(): boolean {
  return initial(undefined, []) < 0;
}
