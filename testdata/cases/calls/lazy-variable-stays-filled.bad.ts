let current: string | undefined;

export function choose(names: string[]): void {
  current = names[0];
}

export function width(log: () => void): number {
  if (current === undefined) return 0;
  log();
  return current!.length; // expect: nonnull|narrowing
}

export function witness(): boolean {
  choose(["a"]);
  return width(() => choose([])) < 0;
}
