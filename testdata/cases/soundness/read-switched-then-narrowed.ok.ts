export function initial(wanted: string | undefined, names: string[]): number {
  const first = names[0];
  if (first === undefined) return 0;
  switch (wanted) {
    case first:
      return wanted.length;
  }
  return 0;
}

export function witness(): boolean {
  return initial(undefined, []) < 0;
}
