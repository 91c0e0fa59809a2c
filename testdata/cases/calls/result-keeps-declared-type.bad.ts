function either<T>(first: T[], second: T[], which: boolean): T[] {
  return which ? first : second;
}

export function names(wide: (string | number)[], which: boolean): string[] {
  let all: unknown = wide;
  all = either(wide, [], which);
  return all as string[]; // expect: cast
}

export function witness(): boolean {
  return names([1], true)[0].toUpperCase() === "?";
}
