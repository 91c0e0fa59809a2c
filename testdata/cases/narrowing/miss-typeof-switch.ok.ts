export function size(names: string[]): number {
  if (names.length === 0) return 0;
  switch (typeof names[0]) {
    case "string":
      return 1;
  }
}

export function witness(): boolean {
  return size([]) === undefined;
}
