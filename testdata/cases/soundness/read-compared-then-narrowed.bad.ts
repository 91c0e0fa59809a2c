export function initial(wanted: string | undefined, names: string[]): number {
  if (wanted === names[0]) return wanted.length; // expect: bounds|narrowing
  return 0;
}

export function witness(): boolean {
  return initial(undefined, []) < 0;
}
