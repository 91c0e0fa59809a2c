export function size(names: string[]): number {
  switch (typeof names[0]) { // expect: bounds
    case "string":
      return 1;
  }
}

export function witness(): boolean {
  return size([]) === undefined;
}
