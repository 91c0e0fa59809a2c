export function drain(names: string[]): number {
  function step(n: number): void {
    if (n <= 0) throw new Error("done");
    step(n - 1);
  }
  if (names.length === 0) return 0;
  try {
    step(3);
  } catch {
    return names[0].length;
  }
  return 0;
}

export function witness(): boolean {
  return drain(["a"]) < 0;
}
