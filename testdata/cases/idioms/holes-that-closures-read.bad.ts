export function labels(later: (run: () => void) => void): void {
  const names = new Array<string>(3);
  later(() => names[1].trim()); // expect: bounds
}

export function witness(): boolean {
  labels((run) => run());
  return false;
}
