export function labels(later: (run: () => void) => void): void {
  const names = new Array<string>(3).fill("");
  later(() => names[1].trim());
}

export function witness(): boolean {
  labels((run) => run());
  return false;
}
