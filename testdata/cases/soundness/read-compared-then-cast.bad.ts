export function initial(wanted: string | undefined, names: string[]): string {
  if (wanted === names[0]) return wanted as string; // expect: bounds|cast
  return "";
}

export function witness(): boolean {
  return initial(undefined, []).length < 0;
}
