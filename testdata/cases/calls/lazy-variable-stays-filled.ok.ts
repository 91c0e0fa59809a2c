let current: string | undefined;

export function choose(names: string[]): void {
  current = names.join();
}

export function width(log: () => void): number {
  if (current === undefined) return 0;
  log();
  return current!.length;
}

export function witness(): boolean {
  choose(["a"]);
  return width(() => choose([])) < 0;
}
