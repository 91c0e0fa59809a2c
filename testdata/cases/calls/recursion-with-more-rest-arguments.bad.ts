const labels = ["none", "one"];

export function describe(): string {
  function visit(depth: number, ...names: string[]): string {
    const label = labels[names.length].trim(); // expect: bounds
    return depth > 0 ? visit(depth - 1, "a", "b") : label;
  }
  return visit(1, "a");
}

export function witness(): boolean {
  return describe() === "";
}
