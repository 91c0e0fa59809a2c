const labels = ["none", "one"];

export function describe(): string {
  function visit(depth: number, ...names: string[]): string {
    const label = labels[Math.min(names.length, 1)].trim();
    return depth > 0 ? visit(depth - 1, "a", "b") : label;
  }
  return visit(1, "a");
}

export function witness(): boolean {
  return describe() === "";
}
